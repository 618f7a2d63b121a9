#pragma once

#include <optional>
#include <string>
#include <variant>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

// What a decoder makes of a stream, as a value to compare. `decode` returns a Decoded.
namespace lzcheck::conformance {

using Reading = std::variant<Decoded, ErrorKind>;

template <class Decode>
Reading reading_of(Decode decode) {
  try {
    return decode();
  } catch (const DataError& error) {
    return error.kind();
  }
}

inline std::optional<ErrorKind> error_in(const Reading& reading) {
  const ErrorKind* const kind = std::get_if<ErrorKind>(&reading);
  return kind != nullptr ? std::optional(*kind) : std::nullopt;
}

/// For codecs whose two sides agree on a fault's place and words too.
using ExactReading = std::variant<Decoded, std::string>;

inline ExactReading exact_reading(const Implementation& side, ByteView stream,
                                  const Settings& settings) {
  try {
    return side.decode(stream, settings);
  } catch (const DataError& error) {
    return error.describe();
  }
}

}  // namespace lzcheck::conformance
