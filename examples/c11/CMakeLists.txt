add_library(c11_parser STATIC c11.cpp)
target_link_libraries(c11_parser PUBLIC rightmost_examples)

add_executable(c11-check main.cpp)
target_link_libraries(c11-check PRIVATE c11_parser)
