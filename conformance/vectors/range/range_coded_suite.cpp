#include "conformance/vectors/range/range_coded_suite.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lzcheck::conformance {
namespace {

/// Adds 1 to the coder's number, at `place` bytes from its end.
Bytes raised(Bytes stream, std::size_t place) {
  std::size_t digit = stream.size() - 1 - place;
  while (++stream.at(digit) == 0) --digit;
  return stream;
}

}  // namespace

Vector& RangeCodedSuite::accept(std::string_view name, std::string_view section,
                                std::string description, BuiltPayload payload) {
  return vectors_.emplace_back(
      Vector{.id = fmt::format("{}/{}", codec_, name),
             .description = std::move(description),
             .clause = fmt::format("docs/formats/{}.md, {}", page_, section),
             .stream = std::move(payload.stream),
             .output = std::move(payload.data)});
}

Vector& RangeCodedSuite::reject(std::string_view name, std::string description,
                                BuiltPayload payload, ErrorKind error) {
  Vector& vector = accept(name, "Errors", std::move(description), std::move(payload));
  vector.expect = Expect::reject;
  vector.error = error;
  return vector;
}

void RangeCodedSuite::parse(std::string_view name, std::string description, BuiltPayload payload) {
  accept(fmt::format("parse/{}", name), "Encoder", std::move(description), std::move(payload));
}

void RangeCodedSuite::add_range_coder_cases(const BuiltPayload& valid, std::size_t start) {
  Vector& followed = accept("end/trailing-bytes", "End", "Another payload follows the end", valid);
  followed.stream.append(valid.stream);
  followed.level = Level::may;
  followed.trailing = valid.stream.size();
  followed.flags = {Flag::trailing_bytes};

  const auto add = [&](std::string_view name, std::string description, Bytes stream,
                       ErrorKind error) {
    reject(name, std::move(description), {std::move(stream), valid.data}, error).clause =
        "docs/formats/range-coder.md, Decoder";
  };
  // The range is at least 2^24, so both sums stay inside the last symbol's interval.
  add("end/value-one", "The coder's value is 1 after the last symbol", raised(valid.stream, 0),
      ErrorKind::reserved_bits);
  add("end/value-65536", "The coder's value is 65,536 after the last symbol",
      raised(valid.stream, 2), ErrorKind::reserved_bits);

  Bytes highest = valid.stream;
  std::ranges::fill(ByteBuffer(highest).subspan(start, 4), 0xFF);
  add("range/above-every-symbol", "The coder's first value lies above the last symbol's interval",
      highest, ErrorKind::range_overflow);

  const auto cut = [&](std::string_view name, std::string description, std::size_t size) {
    add(name, std::move(description), to_bytes(ByteView(valid.stream).first(size)),
        ErrorKind::truncated);
  };
  const std::size_t size = valid.stream.size();
  cut("cut/empty", "The payload has no bytes", 0);
  cut("cut/in-first-value", "The coder has three of its first four bytes", start + 3);
  cut("cut/half", "The second half of the payload is missing", size / 2);
  for (std::size_t missing = 1; missing <= 4; ++missing) {
    cut(fmt::format("cut/last-{}", missing),
        fmt::format("Of the coder's last four bytes, {} cut off",
                    missing == 1 ? "1 is" : fmt::format("{} are", missing)),
        size - missing);
  }
}

}  // namespace lzcheck::conformance
