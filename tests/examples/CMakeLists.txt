target_link_libraries(examples_lua_test PRIVATE lua_parser)
find_path(RIGHTMOST_PENLIGHT_DIR stringx.lua PATHS /usr/share/lua/5.4/pl /usr/local/share/lua/5.4/pl)
if(RIGHTMOST_PENLIGHT_DIR)
    target_compile_definitions(examples_lua_test PRIVATE PENLIGHT_DIR="${RIGHTMOST_PENLIGHT_DIR}")
else()
    message(WARNING "The test on real Lua code is left out. On Debian: apt-get install lua-penlight")
endif()

set(c11_sample ${CMAKE_CURRENT_BINARY_DIR}/c11_sample.i)
preprocess_c11(${CMAKE_CURRENT_LIST_DIR}/c11_sample.c ${c11_sample})
target_sources(examples_c11_test PRIVATE ${c11_sample})
target_compile_definitions(examples_c11_test PRIVATE C11_SAMPLE="${c11_sample}")
target_link_libraries(examples_c11_test PRIVATE c11_parser)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME examples_python COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/python_test.py $<TARGET_FILE:python-parse>)
set_tests_properties(examples_python PROPERTIES SKIP_RETURN_CODE 77)

add_test(NAME examples_lua_server COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/lua_server_test.py $<TARGET_FILE:lua-server>)
find_program(RIGHTMOST_NEOVIM nvim)
if(RIGHTMOST_NEOVIM)
    add_test(NAME examples_lua_server_in_neovim
             COMMAND ${RIGHTMOST_NEOVIM} --headless --clean -n -c "luafile lua_server_client.lua" -c cquit!
             WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR})
    set_tests_properties(examples_lua_server_in_neovim PROPERTIES
                         ENVIRONMENT "LUA_SERVER=$<TARGET_FILE:lua-server>;XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}")
else()
    message(WARNING "The test of the language server with a real client is left out. On Debian: apt-get install neovim")
endif()
