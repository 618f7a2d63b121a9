include("${PROJECT_SOURCE_DIR}/cmake/FuzzPrograms.cmake")

# What every fuzz program has: the mutators, and one entry of the three.
file(GLOB mutator_sources CONFIGURE_DEPENDS ../mutator/*.cpp)
list(FILTER mutator_sources EXCLUDE REGEX "_test\\.cpp$")
add_library(lzcheck_fuzzing STATIC EXCLUDE_FROM_ALL ${mutator_sources} target.cpp pack.cpp
            grey_areas.cpp harness/harness.cpp engines/engine.cpp engines/counters.cpp engines/distill.cpp)
target_link_libraries(lzcheck_fuzzing PUBLIC lzcheck::conformance)
foreach(entry libfuzzer afl main)
  add_library(lzcheck_entry_${entry} OBJECT EXCLUDE_FROM_ALL engines/${entry}.cpp)
  target_link_libraries(lzcheck_entry_${entry} PUBLIC lzcheck_fuzzing)
endforeach()

if(NOT LZCHECK_BUILD_TESTS)
  return()
endif()

add_library(lzcheck_own_targets OBJECT adapter_reply.cpp all_targets.cpp assemble.cpp container.cpp
            decode.cpp encode.cpp explain.cpp known_list.cpp)
target_link_libraries(lzcheck_own_targets PUBLIC lzcheck_fuzzing lzcheck_testing)
lzcheck_add_tests(lzcheck_own_targets)
add_subdirectory(harness/stb_example)

add_executable(lzcheck-targets EXCLUDE_FROM_ALL)
target_link_libraries(lzcheck-targets PRIVATE lzcheck_own_targets lzcheck_entry_main)

if(NOT LZCHECK_FUZZ_ENGINES)
  return()
endif()

# The codecs and the parsers again, with a counter on each edge. These objects come first in a link,
# so the libraries supply only the rest, which is thus neither built twice nor watched.
file(GLOB_RECURSE watched CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     ../../reference/*.cpp ../../optimized/*.cpp ../../conformance/*.cpp)
set(parsers "container/(container|reader)|listing/.*|text/(glob|lines)|runner/known_list")
list(FILTER watched INCLUDE REGEX
     "^(reference|optimized)/|^conformance/(${parsers}|subjects/adapter_protocol)\\.cpp$")
list(FILTER watched EXCLUDE REGEX "_test\\.cpp$|/(testing|analysis|channel)/")

# Tracing comparisons helps an engine to guess a field, but makes a search loop far slower.
set(comparing ${watched})
list(FILTER comparing INCLUDE REGEX "^conformance/|^optimized/.*(decode|inflate)")
list(TRANSFORM watched PREPEND "${PROJECT_SOURCE_DIR}/")
list(TRANSFORM comparing PREPEND "${PROJECT_SOURCE_DIR}/")

add_library(fuzz_watched OBJECT EXCLUDE_FROM_ALL ${watched})
target_link_libraries(fuzz_watched PRIVATE lzcheck::conformance)
target_compile_options(fuzz_watched PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
set_source_files_properties(${comparing} PROPERTIES COMPILE_OPTIONS -fsanitize-coverage=trace-cmp)

target_link_libraries(lzcheck-targets PRIVATE fuzz_watched)
lzcheck_add_engine_programs(lzcheck-targets fuzz_watched lzcheck_own_targets)
