# What lets the libraries live in other people's programs.

# LZCHECK_LIBRARIES: what users link, directly or through lzcheck_add_fuzz_target().
lzcheck_libraries_below(LZCHECK_LIBRARIES
  lzcheck_api lzcheck_user_target lzcheck_entry_main lzcheck_entry_libfuzzer lzcheck_entry_afl)

# The instrumented build goes into no other program.
if(LZCHECK_FUZZ_ENGINES)
  return()
endif()

# They can go into a shared object, and are inlined as freely as a program's own code.
foreach(library IN LISTS LZCHECK_LIBRARIES)
  set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${library} PRIVATE -fno-semantic-interposition)
endforeach()
