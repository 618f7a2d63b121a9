#include <lzcheck/fuzz.h>

#include <lzcheck/gtest.hpp>

LZCHECK_TEST_DECODER(Inflate, "zlib", lzcheck_decode);
