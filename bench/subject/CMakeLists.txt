# A third party's codec among the benchmarks.
target_sources(lzcheck_bench PRIVATE subject_benchmarks.cpp subject_choice.cpp)
target_link_libraries(lzcheck_bench PRIVATE lzcheck::tracker)

add_executable(lzcheck-peak-memory peak_memory_main.cpp)
add_dependencies(lzcheck-bench lzcheck-peak-memory)
