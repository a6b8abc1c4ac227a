add_executable(config-dump main.cpp)
target_link_libraries(config-dump PRIVATE rightmost_examples)
