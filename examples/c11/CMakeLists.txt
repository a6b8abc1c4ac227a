add_library(c11_parser STATIC c11.cpp)
target_link_libraries(c11_parser PUBLIC rightmost_examples)

add_executable(c11-check main.cpp)
target_link_libraries(c11-check PRIVATE c11_parser)

# For tests and benchmarks: a C file with the system's own headers, and their GNU extensions defined away.
function(preprocess_c11 source output)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_CXX_COMPILER} -x c -std=c11 -E -w -U__GNUC__ -U__clang__ "-D__attribute__(x)=" -D__extension__=
                "-D__asm__(x)=" -D__restrict=restrict -D__builtin_va_list=char* ${source} -o ${output}
        DEPENDS ${source}
        VERBATIM)
endfunction()
