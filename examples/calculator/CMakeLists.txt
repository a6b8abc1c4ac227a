add_executable(calculator main.cpp)
target_link_libraries(calculator PRIVATE rightmost_examples)
