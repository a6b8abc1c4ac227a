add_compile_options(${default_optimisation})

# Lets tests and benchmarks include the examples' grammars as <json/json.hpp> and so on.
add_library(rightmost_examples INTERFACE)
target_include_directories(rightmost_examples INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(rightmost_examples INTERFACE rightmost::rightmost rightmost_warnings)

file(GLOB examples CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(example IN LISTS examples)
    cmake_path(GET example PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
