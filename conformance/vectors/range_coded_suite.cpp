#include "conformance/vectors/range_coded_suite.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lzcheck::conformance {
namespace {

constexpr std::string_view decoder_clause = "docs/formats/range-coder.md, Decoder";

/// Adds 1 to the coder's number, at `place` bytes from its end.
Bytes incremented(Bytes stream, std::size_t place) {
  std::size_t digit = stream.size() - 1 - place;
  while (++stream.at(digit) == 0) --digit;
  return stream;
}

}  // namespace

void RangeCodedSuite::parse(std::string_view name, std::string_view description,
                            BuiltPayload payload) {
  accept(fmt::format("parse/{}", name), "Encoder", description, std::move(payload));
}

void RangeCodedSuite::add_least_range(BuiltPayload exact, BuiltPayload just_below) {
  accept("range/exactly-2e24", "",
         "After one symbol the range is exactly 2^24, and so takes no further byte",
         std::move(exact))
      .clause = decoder_clause;
  accept("range/just-below-2e24", "",
         "After one symbol the range is 2^24 - 1, and so takes a further byte",
         std::move(just_below))
      .clause = decoder_clause;
}

void RangeCodedSuite::add_range_coder_cases(const BuiltPayload& valid, std::size_t start) {
  accept_twice("End", valid);

  const auto add = [&](std::string_view name, std::string_view description, Bytes stream,
                       ErrorKind error) {
    reject(name, description, {std::move(stream), valid.data}, error).clause = decoder_clause;
  };
  // The range is at least 2^24, so both sums stay inside the last symbol's interval.
  add("end/value-one", "The range coder's value is 1, not 0, after the last symbol",
      incremented(valid.stream, 0), ErrorKind::reserved_bits);
  add("end/value-65536", "The range coder's value is 65,536, not 0, after the last symbol",
      incremented(valid.stream, 2), ErrorKind::reserved_bits);

  Bytes highest = valid.stream;
  std::ranges::fill(ByteBuffer(highest).subspan(start, 4), 0xFF);
  add("range/above-every-symbol",
      "The range coder's first value lies above the last symbol's interval", highest,
      ErrorKind::range_overflow);

  const auto cut = [&](std::string_view name, std::string_view description, std::size_t size) {
    add(name, description, to_bytes(ByteView(valid.stream).first(size)), ErrorKind::truncated);
  };
  const std::size_t size = valid.stream.size();
  cut("cut/empty", "The payload has no bytes", 0);
  cut("cut/in-first-value", "The payload ends after three of the range coder's first four bytes",
      start + 3);
  cut("cut/half", "The second half of the payload is missing", size / 2);
  for (std::size_t missing = 1; missing <= 4; ++missing) {
    cut(fmt::format("cut/last-{}", missing),
        fmt::format("Of the range coder's last four bytes, {} cut off",
                    missing == 1 ? "1 is" : fmt::format("{} are", missing)),
        size - missing);
  }
}

}  // namespace lzcheck::conformance
