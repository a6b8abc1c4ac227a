find_package(doctest QUIET)
if(NOT doctest_FOUND)
    message(FATAL_ERROR "The tests need doctest. On Debian: apt-get install doctest-dev. "
                        "To leave them out, pass -DBUILD_TESTING=OFF.")
endif()

add_library(rightmost_test_main STATIC main.cpp)
target_include_directories(rightmost_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(rightmost_test_main PUBLIC rightmost_examples doctest::doctest)

# Each FOLDER/NAME_test.cpp is the program and the test FOLDER_NAME_test. A folder's own CMakeLists.txt can add to it.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
foreach(source IN LISTS sources)
    string(REGEX REPLACE "(.*)/(.*)\\.cpp" "\\1_\\2" name ${source})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE rightmost_test_main)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_test(NAME ${name} COMMAND ${name})
endforeach()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
    include(${folder})
endforeach()
