# It starts Graphviz with posix_spawn.
if(UNIX)
    add_executable(lr-lab main.cpp readers.cpp)
    target_link_libraries(lr-lab PRIVATE rightmost_examples)
endif()
