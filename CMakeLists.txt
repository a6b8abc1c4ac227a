cmake_minimum_required(VERSION 3.21)
project(rightmost VERSION 0.1.0 LANGUAGES CXX)

find_path(RIGHTMOST_HANA_INCLUDE_DIR boost/hana/basic_tuple.hpp HINTS ${BOOST_ROOT} ENV BOOST_ROOT PATH_SUFFIXES include)
if(NOT RIGHTMOST_HANA_INCLUDE_DIR)
    message(FATAL_ERROR "rightmost needs the headers of Boost.Hana, 1.74 or later. "
                        "On Debian: apt-get install libboost1.81-dev. Elsewhere, set BOOST_ROOT.")
endif()

add_library(rightmost INTERFACE)
add_library(rightmost::rightmost ALIAS rightmost)
target_compile_features(rightmost INTERFACE cxx_std_20)
target_include_directories(rightmost INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_include_directories(rightmost SYSTEM INTERFACE ${RIGHTMOST_HANA_INCLUDE_DIR})

if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()

option(BUILD_TESTING "Build the tests" ON)
option(RIGHTMOST_BENCHMARKS "Build the benchmarks" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS AND NOT CMAKE_CONFIGURATION_TYPES)
    add_compile_options(-O2)
endif()

# For the project's own programs only.
add_library(rightmost_warnings INTERFACE)
target_compile_options(rightmost_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion)

if(BUILD_TESTING)
    enable_testing()
endif()
add_subdirectory(examples)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
if(RIGHTMOST_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()
