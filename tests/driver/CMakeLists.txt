target_compile_options(driver_no_exceptions_test PRIVATE -fno-exceptions)

add_library(driver_steps OBJECT ${CMAKE_CURRENT_LIST_DIR}/steps.cpp)
target_link_libraries(driver_linear_test PRIVATE driver_steps)
target_compile_options(driver_linear_test PRIVATE -fsanitize-coverage=trace-pc)

# Unoptimised, so that the linker has to choose between the two files' inline functions.
add_library(driver_without_exceptions OBJECT ${CMAKE_CURRENT_LIST_DIR}/without_exceptions.cpp)
target_link_libraries(driver_without_exceptions PRIVATE rightmost_examples)
target_compile_options(driver_without_exceptions PRIVATE -fno-exceptions -O0)
target_compile_options(driver_mixed_exceptions_test PRIVATE -O0)
target_link_options(driver_mixed_exceptions_test PRIVATE $<TARGET_OBJECTS:driver_without_exceptions>)
add_dependencies(driver_mixed_exceptions_test driver_without_exceptions)

find_package(BISON REQUIRED)
bison_target(controls ${CMAKE_CURRENT_LIST_DIR}/controls.y ${CMAKE_CURRENT_BINARY_DIR}/controls.cpp)
add_library(driver_bison_controls OBJECT ${BISON_controls_OUTPUTS})
target_compile_options(driver_bison_controls PRIVATE -w)
target_link_libraries(driver_controls_test PRIVATE driver_bison_controls)

# Some faults of compilers show only in optimised code.
target_compile_options(driver_compiled_test PRIVATE -O2)
