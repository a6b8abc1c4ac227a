add_executable(python-parse main.cpp)
target_link_libraries(python-parse PRIVATE rightmost_examples)
rightmost_precompute(python-parse HEADER grammar.hpp GRAMMAR python::grammar METHOD glr)
