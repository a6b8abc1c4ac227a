# It starts Graphviz with posix_spawn.
if(UNIX)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_executable(lr-lab ${sources})
    target_link_libraries(lr-lab PRIVATE rightmost_examples)
endif()
