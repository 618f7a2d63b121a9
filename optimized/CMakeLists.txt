lzcheck_add_library(optimized .)
target_link_libraries(lzcheck_optimized PUBLIC hwy::hwy)
target_link_options(lzcheck_optimized INTERFACE LINKER:--as-needed) # See kernels/highway_runtime.cpp.

# One Highway target for each level of kernels/simd_level.cpp, the same with every compiler.
target_compile_definitions(lzcheck_optimized PUBLIC
  HWY_COMPILE_ALL_ATTAINABLE HWY_WANT_AVX3_DL HWY_BROKEN_EMU128=1
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")

# Public, because many assertions are in inline functions, which must be the same in every file.
if(LZCHECK_ASSERTIONS)
  target_compile_definitions(lzcheck_optimized PUBLIC $<BUILD_INTERFACE:LZCHECK_ASSERTIONS>)
endif()

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::optimized)
endif()
