find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME messages COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/check.py ${CMAKE_CURRENT_LIST_DIR}/cases.cpp
                               ${CMAKE_CXX_COMPILER} -idirafter ${RIGHTMOST_HANA_INCLUDE_DIR})
