include("${PROJECT_SOURCE_DIR}/cmake/FuzzPrograms.cmake")

# What every fuzz program has: the mutators, and one entry of the three.
file(GLOB mutator_sources CONFIGURE_DEPENDS ../mutator/*.cpp)
list(FILTER mutator_sources EXCLUDE REGEX "(_test|/draws)\\.cpp$")
add_library(lzcheck_fuzzing STATIC EXCLUDE_FROM_ALL ${mutator_sources} target.cpp pack.cpp
            grey_areas.cpp harness/harness.cpp engines/engine.cpp)
target_link_libraries(lzcheck_fuzzing PUBLIC lzcheck_draws)
foreach(entry libfuzzer afl main)
  add_library(lzcheck_entry_${entry} OBJECT EXCLUDE_FROM_ALL engines/${entry}.cpp)
  target_link_libraries(lzcheck_entry_${entry} PUBLIC lzcheck_fuzzing)
endforeach()
# libFuzzer reads the counters itself, through a hook of the same name.
target_sources(lzcheck_entry_afl PRIVATE engines/counters.cpp)
target_sources(lzcheck_entry_main PRIVATE engines/counters.cpp engines/distill.cpp)

# The list of targets in a user's program, and the names that the installed package has too.
add_library(lzcheck_user_target OBJECT EXCLUDE_FROM_ALL harness/user_target.cpp)
target_link_libraries(lzcheck_user_target PUBLIC lzcheck_fuzzing)
foreach(part user_target entry_libfuzzer entry_afl entry_main)
  add_library(lzcheck::${part} ALIAS lzcheck_${part})
endforeach()

if(NOT LZCHECK_BUILD_TESTS)
  return()
endif()

add_library(lzcheck_own_targets OBJECT adapter_reply.cpp all_targets.cpp assemble.cpp container.cpp
            decode.cpp encode.cpp explain.cpp known_list.cpp channel.cpp match_finders.cpp
            printed_compressors.cpp)
target_link_libraries(lzcheck_own_targets PUBLIC lzcheck_fuzzing lzcheck_testing)
lzcheck_add_tests(lzcheck_own_targets)

add_executable(lzcheck-targets EXCLUDE_FROM_ALL)
target_link_libraries(lzcheck-targets PRIVATE lzcheck_own_targets lzcheck_entry_main)

if(NOT LZCHECK_FUZZ_ENGINES)
  return()
endif()

# The engines watch the codecs and the parsers through a counter on each edge. Tracing comparisons
# helps them to guess a field that stands in the input as it is, but halves the speed of a codec.
set(counters -fsanitize-coverage=inline-8bit-counters,pc-table)
target_compile_options(lzcheck_reference PRIVATE ${counters})
target_compile_options(lzcheck_optimized PRIVATE ${counters})

file(GLOB headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/optimized/deflate/inflate/*.cpp")
list(FILTER headers INCLUDE REGEX "(gzip_header|_reader)\\.cpp$")
set_source_files_properties(${headers} TARGET_DIRECTORY lzcheck_optimized
                            PROPERTIES COMPILE_OPTIONS -fsanitize-coverage=trace-cmp)

set(parsers container/container container/reader listing/* text/glob text/lines runner/known_list
    subjects/adapter_protocol)
list(TRANSFORM parsers REPLACE ".+" "${PROJECT_SOURCE_DIR}/conformance/\\0.cpp")
file(GLOB parsers CONFIGURE_DEPENDS ${parsers})
list(FILTER parsers EXCLUDE REGEX "_test\\.cpp$")
set_source_files_properties(${parsers} TARGET_DIRECTORY lzcheck_conformance
                            PROPERTIES COMPILE_OPTIONS "${counters},trace-cmp")

lzcheck_add_engine_programs(lzcheck-targets lzcheck_own_targets)
