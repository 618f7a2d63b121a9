#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lzcheck {

/// Why a decoder rejects a stream. The reference and the optimized decoder report the same kind for
/// the same stream.
enum class ErrorKind {
  truncated,              ///< The input ends before the stream does.
  output_limit,           ///< The output would exceed the caller's limit.
  trailing_data,          ///< Bytes follow the end of the stream, where none are allowed.
  bad_magic,              ///< The stream does not start with its format's signature.
  unsupported_method,     ///< The header names a compression method or codec that is unknown.
  unsupported_version,    ///< The header names a format version that is unknown.
  bad_parameter,          ///< A window size or other header field is out of range.
  reserved_bits,          ///< A reserved or padding bit is set.
  header_checksum,        ///< The header's own check value is wrong.
  unknown_dictionary,     ///< The stream needs a preset dictionary that was not given.
  reserved_block_type,    ///< A block has the reserved type.
  stored_length,          ///< A stored block's NLEN is not the complement of LEN.
  too_many_codes,         ///< A block declares more codes than its alphabet has.
  oversubscribed_code,    ///< Code lengths ask for more codewords than exist.
  incomplete_code,        ///< Code lengths leave codewords unused.
  repeat_without_length,  ///< A repeat of the previous code length comes first.
  repeat_past_end,        ///< A repeat runs past the last code length.
  no_end_of_block,        ///< A block's code has no end-of-block symbol.
  unused_codeword,        ///< The next bits are not the codeword of any symbol.
  invalid_symbol,         ///< A decoded symbol never occurs in a valid stream.
  invalid_length,         ///< A match or a declared size is out of range.
  distance_too_far,       ///< A match reaches before the data or outside the window.
  ineligible_distance,    ///< A distance is not among those that an encoder may choose.
  recycling_limit,        ///< Too many recycled bits are pending.
  empty_alphabet,         ///< Exclusions leave no symbol to decode.
  range_overflow,         ///< A range coder's value lies outside every symbol's interval.
  checksum_mismatch,      ///< The data's checksum differs from the stored one.
  length_mismatch,        ///< The data's length differs from the stored one.
  zero_distance,          ///< A match has the distance, or offset, 0.
};

/// The stable name of a kind, as it appears in manifests and messages.
constexpr std::string_view name_of(ErrorKind kind) {
  // clang-format off
  switch (kind) {
    case ErrorKind::truncated: return "truncated";
    case ErrorKind::output_limit: return "output-limit";
    case ErrorKind::trailing_data: return "trailing-data";
    case ErrorKind::bad_magic: return "bad-magic";
    case ErrorKind::unsupported_method: return "unsupported-method";
    case ErrorKind::unsupported_version: return "unsupported-version";
    case ErrorKind::bad_parameter: return "bad-parameter";
    case ErrorKind::reserved_bits: return "reserved-bits";
    case ErrorKind::header_checksum: return "header-checksum";
    case ErrorKind::unknown_dictionary: return "unknown-dictionary";
    case ErrorKind::reserved_block_type: return "reserved-block-type";
    case ErrorKind::stored_length: return "stored-length";
    case ErrorKind::too_many_codes: return "too-many-codes";
    case ErrorKind::oversubscribed_code: return "oversubscribed-code";
    case ErrorKind::incomplete_code: return "incomplete-code";
    case ErrorKind::repeat_without_length: return "repeat-without-length";
    case ErrorKind::repeat_past_end: return "repeat-past-end";
    case ErrorKind::no_end_of_block: return "no-end-of-block";
    case ErrorKind::unused_codeword: return "unused-codeword";
    case ErrorKind::invalid_symbol: return "invalid-symbol";
    case ErrorKind::invalid_length: return "invalid-length";
    case ErrorKind::distance_too_far: return "distance-too-far";
    case ErrorKind::ineligible_distance: return "ineligible-distance";
    case ErrorKind::recycling_limit: return "recycling-limit";
    case ErrorKind::empty_alphabet: return "empty-alphabet";
    case ErrorKind::range_overflow: return "range-overflow";
    case ErrorKind::checksum_mismatch: return "checksum-mismatch";
    case ErrorKind::length_mismatch: return "length-mismatch";
    case ErrorKind::zero_distance: return "zero-distance";
  }
  // clang-format on
  return "unknown";
}

/// A fault in compressed data. `what()` describes the cause, without the offset.
class DataError : public std::runtime_error {
 public:
  DataError(ErrorKind kind, std::uint64_t bit_offset, const std::string& cause)
      : std::runtime_error(cause), kind_(kind), bit_offset_(bit_offset) {}

  ErrorKind kind() const { return kind_; }

  /// The bit at which the faulty field starts, counted from the start of the input. For
  /// `truncated`, it is the end of the input.
  std::uint64_t bit_offset() const { return bit_offset_; }

  /// The cause with its kind and offset, for a person to read.
  std::string describe() const {
    return std::string(what()) + " (" + std::string(name_of(kind_)) + " at byte " +
           std::to_string(bit_offset_ / 8) + ", bit " + std::to_string(bit_offset_ % 8) + ")";
  }

 private:
  ErrorKind kind_;
  std::uint64_t bit_offset_;
};

/// A fault in the request or its surroundings: a wrong argument, a missing file, a full disk.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace lzcheck
