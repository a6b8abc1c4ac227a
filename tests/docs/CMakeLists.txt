find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME docs COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/check.py ${CMAKE_CXX_COMPILER}
                           -idirafter ${RIGHTMOST_HANA_INCLUDE_DIR})
set_tests_properties(docs PROPERTIES COST 100) # the longest starts first
