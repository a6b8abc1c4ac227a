add_executable(settings main.cpp)
target_link_libraries(settings PRIVATE rightmost_examples rightmost::compiled_config)
