add_library(lua_parser STATIC lua.cpp tree.cpp)
target_link_libraries(lua_parser PUBLIC rightmost_examples)

add_executable(lua-parse main.cpp)
target_link_libraries(lua-parse PRIVATE lua_parser)
