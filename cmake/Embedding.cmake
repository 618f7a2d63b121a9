# What lets the libraries live in other people's programs. The instrumented build goes into none.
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
