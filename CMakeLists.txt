cmake_minimum_required(VERSION 3.21)
project(rightmost VERSION 0.1.0 DESCRIPTION "Header-only C++20 LR parsers, built by the compiler" LANGUAGES CXX)

include(GNUInstallDirs)

# This runs here, and again in each project that finds the installed package.
set(find_hana [[
set(rightmost_boost_hints ${Boost_INCLUDE_DIR} ${Boost_INCLUDE_DIRS} ${BOOST_INCLUDEDIR} ${Boost_ROOT} ${BOOST_ROOT} ${BOOSTROOT})
foreach(rightmost_target IN ITEMS Boost::hana Boost::headers Boost::boost)
    if(TARGET ${rightmost_target})
        get_target_property(rightmost_folders ${rightmost_target} INTERFACE_INCLUDE_DIRECTORIES)
        string(REGEX REPLACE "\\$<BUILD_INTERFACE:([^>]*)>" "\\1" rightmost_folders "${rightmost_folders}")
        list(APPEND rightmost_boost_hints ${rightmost_folders})
    endif()
endforeach()
if(Boost_DIR)
    list(APPEND rightmost_boost_hints ${Boost_DIR}/../../..)
endif()
foreach(rightmost_variable IN ITEMS BOOST_INCLUDEDIR Boost_ROOT BOOST_ROOT BOOSTROOT)
    file(TO_CMAKE_PATH "$ENV{${rightmost_variable}}" rightmost_folders)
    list(APPEND rightmost_boost_hints ${rightmost_folders})
endforeach()
# Boost's own build may install under include/boost-1_81.
set(rightmost_boost_suffixes include)
foreach(rightmost_minor RANGE 120 74 -1)
    list(APPEND rightmost_boost_suffixes include/boost-1_${rightmost_minor} boost-1_${rightmost_minor})
endforeach()
if(DEFINED CACHE{RIGHTMOST_BOOST_HINTS} AND NOT "${rightmost_boost_hints}" STREQUAL "${RIGHTMOST_BOOST_HINTS}")
    unset(RIGHTMOST_HANA_INCLUDE_DIR CACHE)
endif()
set(RIGHTMOST_BOOST_HINTS "${rightmost_boost_hints}" CACHE INTERNAL "")
find_path(RIGHTMOST_HANA_INCLUDE_DIR boost/hana/basic_tuple.hpp PATHS ${rightmost_boost_hints}
          PATH_SUFFIXES ${rightmost_boost_suffixes} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
find_path(RIGHTMOST_HANA_INCLUDE_DIR boost/hana/basic_tuple.hpp PATH_SUFFIXES ${rightmost_boost_suffixes})
string(CONCAT rightmost_NOT_FOUND_MESSAGE "rightmost needs the headers of Boost.Hana, 1.74 or later. "
              "On Debian: apt-get install libboost1.81-dev. Elsewhere, set Boost_ROOT.")
]])
cmake_language(EVAL CODE "${find_hana}")
if(NOT RIGHTMOST_HANA_INCLUDE_DIR)
    message(FATAL_ERROR "${rightmost_NOT_FOUND_MESSAGE}")
endif()

add_library(rightmost INTERFACE)
add_library(rightmost::rightmost ALIAS rightmost)
target_compile_features(rightmost INTERFACE cxx_std_20)
target_include_directories(rightmost INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(rightmost SYSTEM INTERFACE $<BUILD_INTERFACE:${RIGHTMOST_HANA_INCLUDE_DIR}>)

include(.packaging/rightmost-build.cmake)

option(RIGHTMOST_INSTALL "Install the headers and the package files" ${PROJECT_IS_TOP_LEVEL})
if(RIGHTMOST_INSTALL)
    include(CMakePackageConfigHelpers)
    write_basic_package_version_file(rightmost-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
    file(CONFIGURE OUTPUT rightmost-config.cmake @ONLY CONTENT [[
@find_hana@
foreach(rightmost_component IN LISTS rightmost_FIND_COMPONENTS)
    set(rightmost_${rightmost_component}_FOUND FALSE)
    if(rightmost_FIND_REQUIRED_${rightmost_component})
        set(rightmost_NOT_FOUND_MESSAGE "rightmost has no component ${rightmost_component}.")
        set(rightmost_FOUND FALSE)
        return()
    endif()
endforeach()
if(NOT RIGHTMOST_HANA_INCLUDE_DIR)
    set(rightmost_FOUND FALSE)
elseif(NOT TARGET rightmost::rightmost)
    include(${CMAKE_CURRENT_LIST_DIR}/rightmost-targets.cmake)
    target_include_directories(rightmost::rightmost SYSTEM INTERFACE ${RIGHTMOST_HANA_INCLUDE_DIR})
    include(${CMAKE_CURRENT_LIST_DIR}/rightmost-build.cmake)
endif()
]])
    file(RELATIVE_PATH pc_to_headers ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    if(NOT RIGHTMOST_HANA_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
        string(REPLACE " " "\\ " pc_boost "${RIGHTMOST_HANA_INCLUDE_DIR}")
        set(pc_boost " -I${pc_boost}")
    endif()
    # GCC and Clang put what follows -Wp before the user's own -std, so it is a default and overrides nothing.
    file(CONFIGURE OUTPUT rightmost.pc @ONLY CONTENT [[
Name: rightmost
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Cflags: -Wp,-std=c++20 -I${pcfiledir}/@pc_to_headers@@pc_boost@
]])
    set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/rightmost)
    install(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(TARGETS rightmost EXPORT rightmost-targets)
    install(EXPORT rightmost-targets NAMESPACE rightmost:: DESTINATION ${package_folder})
    install(FILES ${PROJECT_BINARY_DIR}/rightmost-config.cmake ${PROJECT_BINARY_DIR}/rightmost-config-version.cmake
                  .packaging/rightmost-build.cmake .packaging/compiled_config.cpp
            DESTINATION ${package_folder})
    install(FILES ${PROJECT_BINARY_DIR}/rightmost.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
    install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
    install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()

option(BUILD_TESTING "Build the tests" ON)
option(RIGHTMOST_INSTALL_TOOLS "Install lr-lab and config-dump too" OFF)
option(RIGHTMOST_BENCHMARKS "Build the benchmarks" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# For all but the tests, which build much sooner without.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS AND NOT CMAKE_CONFIGURATION_TYPES)
    set(default_optimisation -O2)
endif()

# For the project's own programs only.
add_library(rightmost_warnings INTERFACE)
target_compile_options(rightmost_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion)

target_link_libraries(rightmost_compiled_config PRIVATE rightmost_warnings)
target_compile_options(rightmost_compiled_config PRIVATE ${default_optimisation})
set_target_properties(rightmost_compiled_config PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(examples)
    add_subdirectory(tests)
else()
    # An example is then built only when it is asked for.
    add_subdirectory(examples EXCLUDE_FROM_ALL)
endif()
add_custom_target(single-header COMMAND ${CMAKE_COMMAND} -DINCLUDE=${PROJECT_SOURCE_DIR}/include
                  -DOUTPUT=${PROJECT_BINARY_DIR}/rightmost-all.hpp -P ${PROJECT_SOURCE_DIR}/.packaging/single_header.cmake)
if(RIGHTMOST_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()

set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost1.81-dev | libboost-dev (>= 1.74)")
set(CPACK_PACKAGE_FILE_NAME rightmost-${PROJECT_VERSION})
if(RIGHTMOST_INSTALL_TOOLS)
    foreach(tool IN ITEMS lr-lab config-dump)
        if(TARGET ${tool})
            set_target_properties(${tool} PROPERTIES EXCLUDE_FROM_ALL OFF)
            install(TARGETS ${tool})
        endif()
    endforeach()
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libstdc++6")
else()
    set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
endif()
set(CPACK_GENERATOR TGZ DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_PACKAGE_CONTACT "The rightmost project")
include(CPack)
