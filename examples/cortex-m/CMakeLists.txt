# The same program for the host, where it can be run.
add_executable(pin-commands main.cpp)
target_link_libraries(pin-commands PRIVATE rightmost_examples)
add_test(NAME pin-commands COMMAND pin-commands)
