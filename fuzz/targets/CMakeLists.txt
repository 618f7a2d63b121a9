add_executable(lzcheck-targets EXCLUDE_FROM_ALL)
target_link_libraries(lzcheck-targets PRIVATE lzcheck_own_targets lzcheck_entry_main)

# The engines watch the codecs and the parsers through a counter on each edge. Tracing comparisons
# helps them to guess a field that stands in the input as it is, but halves the speed of a codec.
set(counters -fsanitize-coverage=inline-8bit-counters,pc-table)

# lzcheck_instrument_parsers(LIBRARY GLOB...) does both for some of a library's sources. A glob
# that matches none of them is an error in every build, since the engines would be blind there.
function(lzcheck_instrument_parsers library)
  get_target_property(folder ${library} SOURCE_DIR)
  get_target_property(members ${library} SOURCES)
  foreach(glob IN LISTS ARGN)
    file(GLOB sources RELATIVE "${folder}" "${folder}/${glob}.cpp")
    list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
    set(foreign ${sources})
    list(REMOVE_ITEM foreign ${members})
    if(NOT sources OR foreign)
      message(FATAL_ERROR "${folder}/${glob}.cpp has to match sources of ${library}, and no others")
    endif()
    if(LZCHECK_FUZZ_ENGINES)
      list(TRANSFORM sources PREPEND "${folder}/")
      set_source_files_properties(${sources} TARGET_DIRECTORY ${library}
                                  PROPERTIES COMPILE_OPTIONS "${counters},trace-cmp")
    endif()
  endforeach()
endfunction()

lzcheck_instrument_parsers(lzcheck_optimized deflate/inflate/gzip_header deflate/inflate/*_reader)
lzcheck_instrument_parsers(lzcheck_support text/glob text/lines)
lzcheck_instrument_parsers(lzcheck_registry
  container/container container/reader listing/* formats/*/listing/*)
lzcheck_instrument_parsers(lzcheck_conformance runner/known_list subjects/adapter_protocol)

if(LZCHECK_FUZZ_ENGINES)
  target_compile_options(lzcheck_reference PRIVATE ${counters})
  target_compile_options(lzcheck_optimized PRIVATE ${counters})
  lzcheck_add_engine_programs(lzcheck-targets lzcheck_own_targets)
endif()
