# A user's project. WAY is how it gets the library, and FROM where.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(WAY STREQUAL "find_package")
    find_package(rightmost 0.1 REQUIRED PATHS ${FROM} NO_DEFAULT_PATH)
elseif(WAY STREQUAL "FetchContent")
    include(FetchContent)
    FetchContent_Declare(rightmost GIT_REPOSITORY ${FROM} GIT_TAG main)
    FetchContent_MakeAvailable(rightmost)
else()
    add_subdirectory(${FROM} rightmost)
endif()

add_executable(consumer main.cpp other.cpp)
target_link_libraries(consumer PRIVATE rightmost::rightmost)
