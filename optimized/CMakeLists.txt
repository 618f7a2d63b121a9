lzcheck_add_library(optimized .)
target_link_libraries(lzcheck_optimized PUBLIC hwy::hwy)

# One Highway target for each level of kernels/simd_level.cpp, the same with every compiler.
if(hwy_VERSION VERSION_EQUAL 1.0.3)
  set(unused_targets "(HWY_SSSE3|HWY_AVX3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
else()
  set(unused_targets "(~(HWY_SCALAR|HWY_SSE4|HWY_AVX2|HWY_AVX3_DL|HWY_NEON))")
endif()
target_compile_definitions(lzcheck_optimized PUBLIC
  HWY_COMPILE_ALL_ATTAINABLE HWY_WANT_AVX3_DL HWY_BROKEN_EMU128=1
  "HWY_DISABLED_TARGETS=${unused_targets}")

# kernels/highway_runtime.cpp stands in for the library of this one version.
if(hwy_VERSION VERSION_EQUAL 1.0.3 AND LINUX AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$")
  target_link_options(lzcheck_optimized INTERFACE LINKER:--as-needed)
  # Under other names its functions leave a program's own use of Highway alone.
  foreach(name SupportedTargets SetSupportedTargetsForTest GetChosenTarget)
    target_compile_definitions(lzcheck_optimized PUBLIC "$<BUILD_INTERFACE:${name}=Lzcheck${name}>")
  endforeach()
else()
  set_source_files_properties(kernels/highway_runtime.cpp kernels/highway_runtime_test.cpp
                              PROPERTIES HEADER_FILE_ONLY ON)
endif()

if(LZCHECK_POSIX)
  target_compile_definitions(lzcheck_optimized PRIVATE LZCHECK_POSIX)
endif()

# Public, because many assertions are in inline functions, which must be the same in every file.
if(LZCHECK_ASSERTIONS)
  target_compile_definitions(lzcheck_optimized PUBLIC $<BUILD_INTERFACE:LZCHECK_ASSERTIONS>)
endif()

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::optimized)
endif()
