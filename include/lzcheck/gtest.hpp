#pragma once

#include <gtest/gtest.h>

#include <ostream>
#include <string>

#include "lzcheck/judge.hpp"

/// LZCHECK_TEST_DECODER(Suite, "zlib", decode) makes one GoogleTest test of each vector: the id
/// "zlib/basic/stored" gives lzcheck/Suite.Vector/zlib__basic__stored. `decode` is a
/// DecodeFunction, and Rules may follow it. A vector that the decoder gets wrong, but whose level
/// is too low to fail, shows as skipped.
#define LZCHECK_TEST_DECODER(Suite, codec, ...)                                               \
  using Suite = ::lzcheck::gtest::VectorTest<struct Suite##Tag>;                              \
  TEST_P(Suite, Vector) { ::lzcheck::gtest::check(GetParam(), __VA_ARGS__); }                 \
  INSTANTIATE_TEST_SUITE_P(lzcheck, Suite,                                                    \
                           ::testing::ValuesIn(::lzcheck::gtest::chosen(codec, __VA_ARGS__)), \
                           ::lzcheck::gtest::test_name)

namespace lzcheck {

inline void PrintTo(const TestVector& vector, std::ostream* out) { *out << vector.id(); }

namespace gtest {

template <typename Tag>
class VectorTest : public ::testing::TestWithParam<TestVector> {};

inline std::vector<TestVector> chosen(std::string_view codec, const DecodeFunction&,
                                      const Rules& rules = {}) {
  return test_vectors(codec, rules.raw);
}

/// Turns a vector's id into a test name, in which GoogleTest allows only letters, digits and
/// underscores.
inline std::string test_name(const ::testing::TestParamInfo<TestVector>& info) {
  std::string name;
  for (const char letter : info.param.id()) {
    if (letter == '/') name += '_';
    name += letter == '/' || letter == '-' ? '_' : letter;
  }
  return name;
}

inline void check(const TestVector& vector, const DecodeFunction& decode, const Rules& rules = {}) {
  const Verdict verdict = judge(vector, decode, rules);
  if (verdict.status == Verdict::Status::fail) GTEST_FAIL() << verdict.message;
  if (verdict.status != Verdict::Status::pass) GTEST_SKIP() << verdict.message;
}

}  // namespace gtest
}  // namespace lzcheck
