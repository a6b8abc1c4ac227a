# A user's project with build steps: two grammars in one target, and two files that use one of them.
cmake_minimum_required(VERSION 3.21)
project(precomputing LANGUAGES CXX)

add_subdirectory(${FROM} rightmost)

add_executable(program main.cpp other.cpp)
target_link_libraries(program PRIVATE rightmost::rightmost)
target_compile_definitions(program PRIVATE SEPARATOR=",")
rightmost_precompute(program HEADER sums.hpp GRAMMAR sums)
rightmost_precompute(program HEADER "my lists.hpp" GRAMMAR lists::grammar METHOD lalr)

add_executable(loader EXCLUDE_FROM_ALL loader.cpp)
target_link_libraries(loader PRIVATE rightmost::compiled_config)
