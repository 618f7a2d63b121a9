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
  target_link_libraries(${name}-libfuzzer PRIVATE ${ARGN} lzcheck::entry_libfuzzer ${libfuzzer})
  add_custom_target(${name}-all DEPENDS ${name} ${name}-libfuzzer)
  if(LZCHECK_AFL_DRIVER AND LZCHECK_AFL_RUNTIME)
    add_executable(${name}-afl EXCLUDE_FROM_ALL)
    target_link_libraries(${name}-afl
      PRIVATE ${ARGN} lzcheck::entry_afl "${LZCHECK_AFL_DRIVER}" "${LZCHECK_AFL_RUNTIME}")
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
  string(TOLOWER "${arg_LENIENT}" lenient)
  if(arg_DECODER)
    set(coders "user_decoder = lzcheck_decode, user_encoder = nullptr")
  else()
    set(coders "user_decoder = nullptr, user_encoder = lzcheck_encode")
  endif()
  set(choice_source "${CMAKE_CURRENT_BINARY_DIR}/${name}-choice.cpp")
  file(CONFIGURE OUTPUT "${choice_source}" @ONLY CONTENT [[
// What lzcheck::user_target is to fuzz.
#include <lzcheck/fuzz.h>
namespace lzcheck::fuzz {
extern const char* const user_codec = "@arg_CODEC@";
extern const bool user_is_lenient = @lenient@;
extern const decltype(&lzcheck_decode) @coders@;
}
]])
  add_library(${name}-choice OBJECT EXCLUDE_FROM_ALL "${choice_source}")
  target_link_libraries(${name}-choice PRIVATE lzcheck::include)
  set(parts ${name}-code ${name}-choice lzcheck::user_target)

  add_library(${name}-code OBJECT EXCLUDE_FROM_ALL ${arg_SOURCES})
  target_include_directories(${name}-code PRIVATE
    "$<TARGET_PROPERTY:lzcheck::include,INTERFACE_INCLUDE_DIRECTORIES>")
  target_link_libraries(${name}-code PUBLIC ${arg_LIBRARIES})

  add_executable(${name} EXCLUDE_FROM_ALL)
  target_link_libraries(${name} PRIVATE ${parts} lzcheck::entry_main)
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    target_compile_options(${name}-code PRIVATE -g -fsanitize=address,undefined
      -fno-sanitize-recover=all -fsanitize-coverage=inline-8bit-counters,pc-table,trace-cmp)
    target_link_options(${name}-code INTERFACE -fsanitize=address,undefined)
    lzcheck_add_engine_programs(${name} ${parts})
  else()
    add_custom_target(${name}-all DEPENDS ${name})
  endif()
endfunction()
