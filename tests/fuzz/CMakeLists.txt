option(RIGHTMOST_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
if(NOT RIGHTMOST_FUZZERS)
    return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
    message(FATAL_ERROR "RIGHTMOST_FUZZERS needs Clang: set CXX=clang++ for a new build folder.")
endif()

foreach(format json toml ini yaml)
    add_executable(fuzz-${format} ${CMAKE_CURRENT_LIST_DIR}/${format}.cpp)
    target_link_libraries(fuzz-${format} PRIVATE rightmost::rightmost rightmost_warnings)
    target_compile_options(fuzz-${format} PRIVATE -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
    target_link_options(fuzz-${format} PRIVATE -fsanitize=fuzzer,address,undefined)

    # libFuzzer adds to a corpus folder, so the seeds are named as files and each run starts from them alone.
    file(GLOB seeds CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/seeds/${format}/*)
    list(JOIN seeds "," seeds)
    add_test(NAME fuzz_${format} COMMAND fuzz-${format} -seed=1 -runs=10000 -max_len=1024 -seed_inputs=${seeds}
                                         -dict=${CMAKE_CURRENT_LIST_DIR}/${format}.dict)
endforeach()
