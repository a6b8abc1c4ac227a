find_package(Python3 REQUIRED COMPONENTS Interpreter)

# The other tests here compile the readers from the headers.
foreach(name IN ITEMS dialects editing layers load overrides saving structs update writing)
    target_link_libraries(config_${name}_test PRIVATE rightmost::compiled_config)
endforeach()

target_compile_options(config_binding_test PRIVATE -fno-exceptions)
target_compile_definitions(config_binding_test PRIVATE DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS)

add_test(NAME config_programs COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/programs_test.py
                                      $<TARGET_FILE:config-dump> $<TARGET_FILE:settings>)
add_executable(config-requests ${CMAKE_CURRENT_LIST_DIR}/requests.cpp)
target_link_libraries(config-requests PRIVATE rightmost::compiled_config rightmost_warnings)
add_test(NAME config_peers COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/peers_test.py $<TARGET_FILE:config-requests>)

# Debian's packages are for Debian's Python, which may not be the first on the path.
execute_process(COMMAND ${Python3_EXECUTABLE} -c "import jsonschema" RESULT_VARIABLE lacks_jsonschema OUTPUT_QUIET ERROR_QUIET)
set(schema_python ${Python3_EXECUTABLE})
if(lacks_jsonschema AND EXISTS /usr/bin/python3)
    set(schema_python /usr/bin/python3)
endif()
add_test(NAME config_schema COMMAND ${schema_python} ${CMAKE_CURRENT_LIST_DIR}/schema_test.py $<TARGET_FILE:config-requests>)

add_test(NAME config_messages COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tests/messages/check.py
                                      ${CMAKE_CURRENT_LIST_DIR}/message_cases.cpp ${CMAKE_CXX_COMPILER}
                                      -idirafter ${RIGHTMOST_HANA_INCLUDE_DIR})

# The conformance suites are not part of the project.
function(add_suite name script)
    if(EXISTS ${script})
        add_test(NAME ${name} COMMAND Python3::Interpreter ${script} $<TARGET_FILE:config-dump>)
    else()
        add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "Skipped: ${script} is absent.")
        set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped: ")
    endif()
endfunction()
add_suite(config_yaml_suite ${PROJECT_SOURCE_DIR}/../shared/check-yaml)
add_suite(config_suites ${PROJECT_SOURCE_DIR}/../shared/check-suites)

# A locale with a decimal comma, made here since few machines have one installed.
find_program(RIGHTMOST_LOCALEDEF localedef)
if(RIGHTMOST_LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE)
    set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
    file(MAKE_DIRECTORY ${locales})
    add_custom_command(TARGET config_writing_test POST_BUILD
                       COMMAND ${RIGHTMOST_LOCALEDEF} -i de_DE -f ISO-8859-1 ${locales}/comma)
    target_compile_definitions(config_writing_test PRIVATE LOCALES="${locales}")
else()
    message(WARNING "The test with a decimal comma is left out. On Debian: apt-get install locales")
endif()
