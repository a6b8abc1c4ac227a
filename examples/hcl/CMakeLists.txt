add_executable(hcl-parse main.cpp)
target_link_libraries(hcl-parse PRIVATE rightmost_examples)
