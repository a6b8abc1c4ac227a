add_compile_options(${default_optimisation})

find_package(benchmark REQUIRED)
find_package(simdjson REQUIRED)
find_package(BISON 3.8 REQUIRED)
find_package(FLEX REQUIRED)
find_program(RE2C_EXECUTABLE re2c REQUIRED)

set(RIGHTMOST_CORPUS "${PROJECT_SOURCE_DIR}/../shared/corpus" CACHE PATH
    "Folder with canada.json and citm_catalog.json from nativejson-benchmark")

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})

# Bison writes the parser, and includes the named lexer at its end, so that the compiler can inline that too.
function(add_bison_rival target grammar lexer)
    cmake_path(GET lexer EXTENSION kind)
    set(source ${CMAKE_CURRENT_SOURCE_DIR}/${lexer})
    set(scanner ${generated}/${target}.inc)
    if(kind STREQUAL ".l")
        add_custom_command(OUTPUT ${scanner} COMMAND ${FLEX_EXECUTABLE} -Cf -8 -o ${scanner} ${source} DEPENDS ${source})
    else()
        add_custom_command(OUTPUT ${scanner} COMMAND ${RE2C_EXECUTABLE} -b -I ${generated}/${target} -o ${scanner} ${source}
                           DEPENDS ${source} ${grammar})
    endif()
    set(parser ${generated}/${target}.cpp)
    add_custom_command(OUTPUT ${parser} DEPENDS ${grammar} ${scanner}
                       COMMAND ${BISON_EXECUTABLE} -Wno-conflicts-rr -Wno-conflicts-sr -Dapi.prefix={${target}_} -o ${parser} ${grammar}
                       WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    add_library(${target} OBJECT ${parser})
    target_compile_definitions(${target} PRIVATE LEXER="${target}.inc" TARGET=${target})
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/examples)
    target_link_libraries(${target} PRIVATE rightmost::rightmost)
endfunction()

add_bison_rival(json_flex bison/json.y bison/json.l)
add_bison_rival(json_re2c bison/json.y bison/json.re)
add_bison_rival(calculator_re2c bison/calculator.y bison/calculator.re)
add_bison_rival(lua_re2c bison/lua.y bison/lua.re)
add_bison_rival(lua_arena_re2c bison/lua_arena.y bison/lua.re)

add_executable(export-grammar bison/export.cpp)
target_include_directories(export-grammar PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(export-grammar PRIVATE rightmost_examples)
foreach(language IN ITEMS c11 c11_glr sql)
    set(files ${generated}/${language}.y ${generated}/${language}_re2c/literals.re)
    file(MAKE_DIRECTORY ${generated}/${language}_re2c)
    string(REPLACE _glr "" lexer ${language})
    add_custom_command(OUTPUT ${files} COMMAND export-grammar ${language} ${files} DEPENDS export-grammar)
    add_bison_rival(${language}_re2c ${generated}/${language}.y bison/${lexer}.re)
endforeach()

preprocess_c11(${CMAKE_CURRENT_SOURCE_DIR}/c11/input.c ${generated}/c11_input.i)

file(GLOB contenders CONFIGURE_DEPENDS json/*.cpp calculator/*.cpp lua/*.cpp c11/*.cpp sql/*.cpp)
add_executable(rightmost-benchmarks main.cpp ${contenders} ${generated}/c11_input.i)
target_include_directories(rightmost-benchmarks PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(rightmost-benchmarks PRIVATE CORPUS="${RIGHTMOST_CORPUS}" C11_INPUT="${generated}/c11_input.i")
target_link_libraries(rightmost-benchmarks PRIVATE rightmost_examples benchmark::benchmark simdjson::simdjson
                      json_flex json_re2c calculator_re2c lua_re2c lua_arena_re2c c11_re2c c11_glr_re2c sql_re2c)

# RapidJSON 1.1.0 has an ill-formed member that it never uses, and Clang 19 notices.
set_source_files_properties(json/rapidjson.cpp PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:Clang>:-fdelayed-template-parsing$<SEMICOLON>-Wno-delayed-template-parsing-in-cxx20>)

find_path(TOMLPLUSPLUS_INCLUDE toml++/toml.h REQUIRED)
find_library(INIREADER_LIBRARY INIReader REQUIRED)
target_sources(rightmost-benchmarks PRIVATE config/values.cpp config/samples.cpp config/rightmost_values.cpp config/rival_values.cpp)
target_include_directories(rightmost-benchmarks SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE})
target_link_libraries(rightmost-benchmarks PRIVATE ${INIREADER_LIBRARY} yaml-cpp yaml fyaml)

foreach(name IN ITEMS editor repair stream)
    add_executable(${name}-benchmark ${name}/main.cpp)
    target_link_libraries(${name}-benchmark PRIVATE rightmost_examples)
endforeach()
target_link_libraries(editor-benchmark PRIVATE tree-sitter ${CMAKE_DL_LIBS})

# A program cannot have a parser both with and without a build step.
file(GLOB contenders CONFIGURE_DEPENDS lua/*.cpp sql/contest.cpp)
add_executable(precomputed-benchmarks EXCLUDE_FROM_ALL main.cpp ${contenders})
set_target_properties(precomputed-benchmarks PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(precomputed-benchmarks PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(precomputed-benchmarks PRIVATE CORPUS="${RIGHTMOST_CORPUS}")
target_link_libraries(precomputed-benchmarks PRIVATE rightmost_examples benchmark::benchmark lua_re2c lua_arena_re2c sql_re2c)
rightmost_precompute(precomputed-benchmarks HEADER lua/arena_grammar.hpp GRAMMAR lua_arena::grammar)
rightmost_precompute(precomputed-benchmarks HEADER lua/grammar.hpp GRAMMAR lua::grammar)
rightmost_precompute(precomputed-benchmarks HEADER sql/grammar.hpp GRAMMAR sql::grammar)
