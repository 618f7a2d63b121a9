#pragma once

#include <cstdint>
#include <iosfwd>
#include <string_view>

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::conformance {

/// The bytes of data that one line of a listing holds at most.
inline constexpr std::size_t listed_bytes_per_line = 32;

/// Starts the comment that says why a stream is invalid.
inline constexpr std::string_view listed_error_mark = "# INVALID: ";

/// Lays out the lines of a listing, and knows how much of the stream they cover.
class ListingWriter {
 public:
  ListingWriter(ByteView stream, std::ostream& output) : stream_(stream), output_(output) {}

  /// A statement that covers the stream from the end of the last one up to bit `end`.
  void statement(std::uint64_t end, std::string_view text, std::string_view remark = {});

  void comment(std::string_view text);
  void error(const DataError& error);

  /// Writes as plain bits and bytes all that no statement covers, so that nothing is ever lost.
  void rest();

  bool is_complete() const { return spelled_ == 8 * stream_.size(); }

 private:
  ByteView stream_;
  std::ostream& output_;
  std::uint64_t spelled_ = 0;
};

}  // namespace lzcheck::conformance
