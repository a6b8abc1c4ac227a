add_executable(config-dump main.cpp)
target_link_libraries(config-dump PRIVATE rightmost_examples rightmost::compiled_config)
