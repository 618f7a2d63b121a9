lzcheck_add_library(reference .)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::reference)
endif()
