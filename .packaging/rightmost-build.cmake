# What the package adds to the target rightmost::rightmost: the function rightmost_precompute, and the target
# rightmost::compiled_config. docs/builds.md describes both.

if(NOT TARGET rightmost_compiled_config)
    add_library(rightmost_compiled_config STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/compiled_config.cpp)
    add_library(rightmost::compiled_config ALIAS rightmost_compiled_config)
    target_link_libraries(rightmost_compiled_config PUBLIC rightmost::rightmost)
    target_compile_definitions(rightmost_compiled_config PUBLIC RIGHTMOST_COMPILED_CONFIG)
    set_target_properties(rightmost_compiled_config PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()

function(rightmost_precompute target)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "HEADER;GRAMMAR;METHOD" "")
    if(NOT TARGET ${target} OR NOT given_HEADER OR NOT given_GRAMMAR OR given_UNPARSED_ARGUMENTS OR given_KEYWORDS_MISSING_VALUES)
        message(FATAL_ERROR "usage: rightmost_precompute(TARGET HEADER FILE GRAMMAR NAME [METHOD METHOD]), after the target is made")
    endif()
    if(NOT given_METHOD)
        set(given_METHOD minimal_lr1)
    endif()
    string(REGEX REPLACE "^(lr|rightmost)::" "" given_METHOD "${given_METHOD}")
    if(NOT given_METHOD MATCHES "^(lr0|slr|lalr|minimal_lr1|canonical_lr1|glr|lr_k<[1-8]>)$")
        message(FATAL_ERROR "rightmost_precompute: METHOD is lr0, slr, lalr, minimal_lr1, canonical_lr1, glr or lr_k<K>, not ${given_METHOD}")
    endif()
    if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
        message(STATUS "rightmost_precompute: there is no CMAKE_CROSSCOMPILING_EMULATOR, so the compiler builds ${given_GRAMMAR}")
        return()
    endif()

    # A header that is not beside this file is looked for as the target's sources would look for it.
    cmake_path(ABSOLUTE_PATH given_HEADER NORMALIZE OUTPUT_VARIABLE header)
    if(NOT EXISTS "${header}")
        set(header "${given_HEADER}")
    endif()

    get_target_property(steps ${target} RIGHTMOST_PRECOMPUTE_STEPS)
    if(NOT steps)
        set(steps "")
    endif()
    list(LENGTH steps number)
    set(step ${target}-precompute-${number})
    list(APPEND steps ${step})
    set_property(TARGET ${target} PROPERTY RIGHTMOST_PRECOMPUTE_STEPS ${steps})
    get_target_property(folder ${target} BINARY_DIR)
    string(APPEND folder "/${target}-precomputed")

    file(CONFIGURE OUTPUT "${folder}/${step}.cpp" @ONLY CONTENT [[
#include <rightmost/precompute.hpp>
#include "@header@"
int main(int, char** arguments) { return rightmost::precompute<@given_GRAMMAR@, rightmost::@given_METHOD@>(arguments[1]); }
]])
    # The program sees the header as the target does. It runs for a moment, so optimising it would only cost time.
    add_executable(${step}-program EXCLUDE_FROM_ALL "${folder}/${step}.cpp")
    target_link_libraries(${step}-program PRIVATE rightmost::rightmost)
    get_target_property(type ${target} TYPE)
    set(scope PRIVATE)
    set(prefix "")
    if(type STREQUAL "INTERFACE_LIBRARY")
        set(scope INTERFACE)
        set(prefix INTERFACE_)
    endif()
    foreach(property IN ITEMS INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS COMPILE_FEATURES)
        set_property(TARGET ${step}-program APPEND PROPERTY ${property} "$<TARGET_PROPERTY:${target},${prefix}${property}>")
    endforeach()
    set_property(TARGET ${step}-program APPEND PROPERTY LINK_OPTIONS "$<TARGET_PROPERTY:${target},${prefix}LINK_OPTIONS>")
    foreach(property IN ITEMS CXX_STANDARD CXX_EXTENSIONS)
        get_target_property(value ${target} ${property})
        if(NOT value MATCHES NOTFOUND)
            set_property(TARGET ${step}-program PROPERTY ${property} ${value})
        endif()
    endforeach()
    # The linker drops the grammar's actions, which may call functions that are not linked here.
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
        target_compile_options(${step}-program PRIVATE "SHELL:-O0 -g0 -w -ffunction-sections -fdata-sections"
                               $<$<CXX_COMPILER_ID:GNU>:-ftoplevel-reorder>)
        target_link_options(${step}-program PRIVATE "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>")
    endif()
    set_target_properties(${step}-program PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${folder}")

    # Each configuration has its own data, since it may have its own definitions.
    set(data "${folder}/$<CONFIG>/${step}.hpp")
    add_custom_command(OUTPUT "${data}.stamp" BYPRODUCTS "${data}" DEPENDS ${step}-program VERBATIM
                       COMMAND ${step}-program "${data}" COMMAND ${CMAKE_COMMAND} -E touch "${data}.stamp"
                       COMMENT "Precomputing ${given_GRAMMAR}")
    add_custom_target(${step} DEPENDS "${data}.stamp")
    add_dependencies(${target} ${step})

    # Editors and linters read the target's files before the step has run.
    set_property(TARGET ${target} APPEND_STRING PROPERTY RIGHTMOST_PRECOMPUTED_INCLUDES
                 "#if __has_include(\"${step}.hpp\")\n#include \"${step}.hpp\"\n#endif\n")
    if(number EQUAL 0)
        file(GENERATE OUTPUT "${folder}/$<CONFIG>/all.hpp" CONTENT "$<TARGET_PROPERTY:${target},RIGHTMOST_PRECOMPUTED_INCLUDES>")
        target_compile_definitions(${target} ${scope} "$<BUILD_INTERFACE:RIGHTMOST_PRECOMPUTED=\"${folder}/$<CONFIG>/all.hpp\">")
    endif()
endfunction()
