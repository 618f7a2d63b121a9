#include "support/io/digest.hpp"

#include <gtest/gtest.h>
#include <sodium/core.h>

namespace lzcheck {
namespace {

TEST(Sha256, InitializesLibsodiumFirst) {
  EXPECT_EQ(sha256(as_bytes("abc")).substr(0, 16), "ba7816bf8f01cfea");  // FIPS 180-2, B.1.
  EXPECT_EQ(sodium_init(), 1) << "1 means that it was initialized already";
}

}  // namespace
}  // namespace lzcheck
