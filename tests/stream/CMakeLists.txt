find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME stream_messages COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tests/messages/check.py
                                      ${CMAKE_CURRENT_LIST_DIR}/message_cases.cpp ${CMAKE_CXX_COMPILER}
                                      -idirafter ${RIGHTMOST_HANA_INCLUDE_DIR})
