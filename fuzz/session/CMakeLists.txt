lzcheck_add_tests(lzcheck::fuzz lzcheck_testing)
