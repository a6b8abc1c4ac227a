if(TARGET lr-lab)
    find_package(Python3 REQUIRED COMPONENTS Interpreter)
    foreach(script IN ITEMS textbook methods bnf yacc command_line bison_examples emit_cpp flex antlr check page browser tutorial)
        add_test(NAME lr_lab_${script} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/${script}_test.py)
        set_tests_properties(lr_lab_${script} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
            "LR_LAB=$<TARGET_FILE:lr-lab>;CXX=${CMAKE_CXX_COMPILER};HANA_INCLUDE_DIR=${RIGHTMOST_HANA_INCLUDE_DIR}")
    endforeach()
endif()
