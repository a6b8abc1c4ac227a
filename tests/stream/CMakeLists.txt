find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME stream_messages COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tests/messages/check.py
                                      ${CMAKE_CURRENT_LIST_DIR}/message_cases.cpp ${CMAKE_CXX_COMPILER}
                                      -idirafter ${RIGHTMOST_HANA_INCLUDE_DIR})

target_link_libraries(stream_linear_test PRIVATE driver_steps)
target_compile_options(stream_linear_test PRIVATE -fsanitize-coverage=trace-pc)
