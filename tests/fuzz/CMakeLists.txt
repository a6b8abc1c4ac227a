

foreach(name json toml ini yaml settings texts patterns grammar_files)
    add_executable(fuzz-${name} ${CMAKE_CURRENT_LIST_DIR}/${name}.cpp)
    target_include_directories(fuzz-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(fuzz-${name} PRIVATE rightmost_examples)
    target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer,address,undefined)
endforeach()
file(GLOB readers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/lr-lab/readers/*.cpp)
target_sources(fuzz-grammar_files PRIVATE ${readers})

foreach(format json toml ini yaml)

