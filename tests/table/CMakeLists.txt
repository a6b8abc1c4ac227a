find_package(BISON 3.8 QUIET)
find_package(pugixml QUIET)
if(NOT BISON_FOUND OR NOT pugixml_FOUND)
    message(FATAL_ERROR "The tests compare tables with those of Bison 3.8, and read its reports with pugixml. "
                        "On Debian: apt-get install bison libpugixml-dev. "
                        "To leave the tests out, pass -DBUILD_TESTING=OFF.")
endif()

target_compile_definitions(table_bison_test PRIVATE RIGHTMOST_BISON="${BISON_EXECUTABLE}")
target_link_libraries(table_bison_test PRIVATE pugixml::pugixml)
