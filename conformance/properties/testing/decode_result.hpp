#pragma once

#include <optional>
#include <string>
#include <variant>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

// The result of decoding, data or an error, as a value to compare. `decode` returns a Decoded.
namespace lzcheck::conformance {

using DecodeResult = std::variant<Decoded, ErrorKind>;

template <class Decode>
DecodeResult result_of(Decode decode) {
  try {
    return decode();
  } catch (const DataError& error) {
    return error.kind();
  }
}

inline std::optional<ErrorKind> error_in(const DecodeResult& result) {
  const ErrorKind* const kind = std::get_if<ErrorKind>(&result);
  return kind != nullptr ? std::optional(*kind) : std::nullopt;
}

/// For codecs whose two sides also agree on an error's offset and message.
using ExactResult = std::variant<Decoded, std::string>;

inline ExactResult exact_result(const Implementation& side, ByteView stream,
                                const Settings& settings) {
  try {
    return side.decode(stream, settings);
  } catch (const DataError& error) {
    return error.describe();
  }
}

}  // namespace lzcheck::conformance
