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

# This one has to include its header first.
target_compile_options(public_precompute_test PRIVATE -O0)

# Reading the library is a quarter of most tests' time. One with flags of its own cannot share that.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_executable(rightmost_test_headers EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(rightmost_test_headers PRIVATE rightmost_test_main)
target_precompile_headers(rightmost_test_headers PRIVATE <rightmost/rightmost.hpp> <doctest/doctest.h> <algorithm>
                          <functional> <map> <memory> <ostream> <string> <vector>)
foreach(source IN LISTS sources)
    string(REGEX REPLACE "(.*)/(.*)\\.cpp" "\\1_\\2" name ${source})
    get_target_property(options ${name} COMPILE_OPTIONS)
    if(NOT options)
        target_precompile_headers(${name} REUSE_FROM rightmost_test_headers)
    endif()
endforeach()
