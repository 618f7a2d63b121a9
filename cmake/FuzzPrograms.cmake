# Programs that run fuzz targets: docs/fuzz-targets.md. The code under test is instrumented once, and
# the same objects are linked for each engine.

set(LZCHECK_LIBFUZZER_LINK "-fsanitize=fuzzer" CACHE STRING
    "What links libFuzzer, or another engine that has its interface")
find_file(LZCHECK_AFL_DRIVER libAFLDriver.a PATHS ENV AFL_PATH /usr/lib/afl /usr/local/lib/afl)
find_file(LZCHECK_AFL_RUNTIME afl-compiler-rt.o PATHS ENV AFL_PATH /usr/lib/afl /usr/local/lib/afl)

# lzcheck_add_engine_programs(NAME LIBRARY...) makes NAME-libfuzzer and, where AFL++ is installed,
# NAME-afl, of libraries that define lzcheck::fuzz::all_targets(). Neither is built unless named.
function(lzcheck_add_engine_programs name)
  add_executable(${name}-libfuzzer EXCLUDE_FROM_ALL)
  separate_arguments(libfuzzer UNIX_COMMAND "${LZCHECK_LIBFUZZER_LINK}")
  target_link_libraries(${name}-libfuzzer PRIVATE ${ARGN} lzcheck_entry_libfuzzer ${libfuzzer})
  if(LZCHECK_AFL_DRIVER AND LZCHECK_AFL_RUNTIME)
    add_executable(${name}-afl EXCLUDE_FROM_ALL)
    target_link_libraries(${name}-afl
      PRIVATE ${ARGN} lzcheck_entry_afl "${LZCHECK_AFL_DRIVER}" "${LZCHECK_AFL_RUNTIME}")
  endif()
endfunction()
