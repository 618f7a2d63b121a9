# Programs that run fuzz targets: docs/fuzz-targets.md. The code under test is instrumented once, and
# the same objects are linked for each engine.

set(LZCHECK_LIBFUZZER_LINK "-fsanitize=fuzzer" CACHE STRING
    "What links libFuzzer, or another engine that has its interface")
find_file(LZCHECK_AFL_DRIVER libAFLDriver.a PATHS ENV AFL_PATH /usr/lib/afl /usr/local/lib/afl)
find_file(LZCHECK_AFL_RUNTIME afl-compiler-rt.o PATHS ENV AFL_PATH /usr/lib/afl /usr/local/lib/afl)

# lzcheck_add_engine_programs(NAME LIBRARY...) makes NAME-libfuzzer and, where AFL++ is installed,
# NAME-afl, of libraries that define lzcheck::fuzz::all_targets(). NAME-all builds both, and NAME.
function(lzcheck_add_engine_programs name)
  add_executable(${name}-libfuzzer EXCLUDE_FROM_ALL)
  separate_arguments(libfuzzer UNIX_COMMAND "${LZCHECK_LIBFUZZER_LINK}")
  target_link_libraries(${name}-libfuzzer PRIVATE ${ARGN} lzcheck_entry_libfuzzer ${libfuzzer})
  add_custom_target(${name}-all DEPENDS ${name} ${name}-libfuzzer)
  if(LZCHECK_AFL_DRIVER AND LZCHECK_AFL_RUNTIME)
    add_executable(${name}-afl EXCLUDE_FROM_ALL)
    target_link_libraries(${name}-afl
      PRIVATE ${ARGN} lzcheck_entry_afl "${LZCHECK_AFL_DRIVER}" "${LZCHECK_AFL_RUNTIME}")
    add_dependencies(${name}-all ${name}-afl)
  endif()
endfunction()

# lzcheck_add_fuzz_target(NAME CODEC codec DECODER|ENCODER [LENIENT] SOURCES file... [LIBRARIES ...])
# holds the function that the sources define (include/lzcheck/fuzz.h) against the reference. It makes
# the program NAME; under clang, with ASan and UBSan, and NAME-libfuzzer and NAME-afl beside it.
# NAME-all builds them all. The sources are the target NAME-code, which takes further options.
function(lzcheck_add_fuzz_target name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "DECODER;ENCODER;LENIENT" CODEC "SOURCES;LIBRARIES")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES OR NOT arg_CODEC MATCHES "^[A-Za-z0-9-]+$"
     OR arg_DECODER STREQUAL arg_ENCODER)
    message(FATAL_ERROR "lzcheck_add_fuzz_target(${name}) takes CODEC, SOURCES, and either DECODER "
                        "or ENCODER; then LENIENT and LIBRARIES if need be")
  endif()
  if(arg_DECODER)
    string(TOLOWER "user_decode_target(\"${arg_CODEC}\", lzcheck_decode, ${arg_LENIENT})" target)
  else()
    set(target "user_encode_target(\"${arg_CODEC}\", lzcheck_encode)")
  endif()
  set(list_source "${CMAKE_CURRENT_BINARY_DIR}/${name}-list.cpp")
  file(CONFIGURE OUTPUT "${list_source}" @ONLY CONTENT [[
#include "fuzz/targets/harness/harness.hpp"
const std::vector<lzcheck::fuzz::Target>& lzcheck::fuzz::all_targets() {
  static const std::vector<Target> all = {@target@};
  return all;
}
]])
  add_library(${name}-list OBJECT EXCLUDE_FROM_ALL "${list_source}")
  target_link_libraries(${name}-list PUBLIC lzcheck_fuzzing)

  add_library(${name}-code OBJECT EXCLUDE_FROM_ALL ${arg_SOURCES})
  target_include_directories(${name}-code PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../include")
  target_link_libraries(${name}-code PUBLIC ${arg_LIBRARIES})

  add_executable(${name} EXCLUDE_FROM_ALL)
  target_link_libraries(${name} PRIVATE ${name}-code ${name}-list lzcheck_entry_main)
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    target_compile_options(${name}-code PRIVATE -g -fsanitize=address,undefined
      -fno-sanitize-recover=all -fsanitize-coverage=inline-8bit-counters,pc-table,trace-cmp)
    target_link_options(${name}-code INTERFACE -fsanitize=address,undefined)
    lzcheck_add_engine_programs(${name} ${name}-code ${name}-list)
  else()
    add_custom_target(${name}-all DEPENDS ${name})
  endif()
endfunction()
