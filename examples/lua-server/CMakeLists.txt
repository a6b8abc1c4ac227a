add_executable(lua-server main.cpp lua_file.cpp)
target_link_libraries(lua-server PRIVATE rightmost_examples)
