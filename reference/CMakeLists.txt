lzcheck_add_layer(reference)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::reference)
endif()
