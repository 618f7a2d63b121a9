# What lets the libraries live in other people's programs.

# LZCHECK_LIBRARIES: what users link, directly or through lzcheck_add_fuzz_target().
set(LZCHECK_LIBRARIES "")
set(pending lzcheck_api lzcheck_user_target lzcheck_entry_main lzcheck_entry_libfuzzer lzcheck_entry_afl)
while(pending)
  list(POP_FRONT pending library)
  string(REPLACE "lzcheck::" "lzcheck_" library "${library}")
  if(library MATCHES "^lzcheck_" AND NOT library IN_LIST LZCHECK_LIBRARIES)
    list(APPEND LZCHECK_LIBRARIES ${library})
    get_property(linked TARGET ${library} PROPERTY LINK_LIBRARIES)
    list(APPEND pending ${linked})
  endif()
endwhile()
list(REMOVE_ITEM LZCHECK_LIBRARIES lzcheck_include)

# The instrumented build goes into no other program.
if(LZCHECK_FUZZ_ENGINES)
  return()
endif()

# They can go into a shared object, and are inlined as freely as a program's own code.
foreach(library IN LISTS LZCHECK_LIBRARIES)
  set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${library} PRIVATE -fno-semantic-interposition)
endforeach()

# optimized/kernels/highway_runtime.cpp defines these three of Highway's functions. Under other
# names they leave a program's own use of Highway alone.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$")
  foreach(name SupportedTargets SetSupportedTargetsForTest GetChosenTarget)
    target_compile_definitions(lzcheck_optimized PUBLIC "$<BUILD_INTERFACE:${name}=Lzcheck${name}>")
  endforeach()
endif()
