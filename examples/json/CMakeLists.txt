add_executable(json-tree main.cpp)
target_link_libraries(json-tree PRIVATE rightmost_examples)
