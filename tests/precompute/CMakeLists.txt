# This is the way of a build system that is not CMake. tests/packaging tries rightmost_precompute.
add_executable(precompute-step ${CMAKE_CURRENT_LIST_DIR}/step.cpp)
target_link_libraries(precompute-step PRIVATE rightmost_examples)
set(data ${CMAKE_CURRENT_BINARY_DIR}/precomputed)
file(MAKE_DIRECTORY ${data})
add_custom_command(OUTPUT ${data}/all.hpp ${data}/statements-data.hpp COMMAND precompute-step DEPENDS precompute-step
                   WORKING_DIRECTORY ${data})
add_custom_target(precomputed-samples DEPENDS ${data}/all.hpp)
add_dependencies(precompute_precomputed_test precomputed-samples)
target_compile_options(precompute_precomputed_test PRIVATE "-DRIGHTMOST_PRECOMPUTED=\"${data}/all.hpp\"")
add_dependencies(precompute_direct_code_test precomputed-samples)
target_compile_options(precompute_direct_code_test PRIVATE "-DRIGHTMOST_PRECOMPUTED=\"${data}/statements-data.hpp\""
                       -DRIGHTMOST_DETAIL_ALWAYS_DIRECT_CODE)
