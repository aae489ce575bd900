# One program for each parser; its name tells it which.
add_library(fuzz-targets OBJECT targets.cpp)
target_link_libraries(fuzz-targets PUBLIC signals specs)
foreach(parser csv vcd zip sigrok isf wfm trc bin raw toml)
    add_executable(fuzz-${parser})
    target_link_libraries(fuzz-${parser} PRIVATE fuzz-targets -fsanitize=fuzzer)
    list(APPEND fuzzers fuzz-${parser})
endforeach()

add_executable(fuzz-seeds seeds.cpp ../signals/sample_files.cpp)
target_link_libraries(fuzz-seeds PRIVATE signals)
add_custom_target(fuzzers DEPENDS fuzz-seeds ${fuzzers})
