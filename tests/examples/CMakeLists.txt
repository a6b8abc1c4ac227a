target_link_libraries(examples_lua_test PRIVATE lua_parser)
find_path(RIGHTMOST_PENLIGHT_DIR stringx.lua PATHS /usr/share/lua/5.4/pl /usr/local/share/lua/5.4/pl)
if(RIGHTMOST_PENLIGHT_DIR)
    target_compile_definitions(examples_lua_test PRIVATE PENLIGHT_DIR="${RIGHTMOST_PENLIGHT_DIR}")
else()
    message(WARNING "The test on real Lua code is left out. On Debian: apt-get install lua-penlight")
endif()

# The system's own headers, with their GNU extensions defined away.
set(c11_sample ${CMAKE_CURRENT_BINARY_DIR}/c11_sample.i)
add_custom_command(
    OUTPUT ${c11_sample}
    COMMAND ${CMAKE_CXX_COMPILER} -x c -std=c11 -E -w -U__GNUC__ -U__clang__ "-D__attribute__(x)=" -D__extension__=
            "-D__asm__(x)=" -D__restrict=restrict -D__builtin_va_list=char*
            ${CMAKE_CURRENT_LIST_DIR}/c11_sample.c -o ${c11_sample}
    DEPENDS ${CMAKE_CURRENT_LIST_DIR}/c11_sample.c
    VERBATIM)
target_sources(examples_c11_test PRIVATE ${c11_sample})
target_compile_definitions(examples_c11_test PRIVATE C11_SAMPLE="${c11_sample}")
target_link_libraries(examples_c11_test PRIVATE c11_parser)
