add_executable(python-parse main.cpp)
target_link_libraries(python-parse PRIVATE rightmost_examples)
