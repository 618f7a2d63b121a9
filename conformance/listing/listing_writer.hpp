#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::conformance {

/// The bytes of data that one line of a listing holds at most.
inline constexpr std::size_t listed_bytes_per_line = 32;

/// Starts the comment that says why a stream is invalid.
inline constexpr std::string_view listed_error_mark = "# INVALID: ";

/// The column that starts a statement: BYTE.BIT.
std::string listed_offset(std::uint64_t bit);

/// Lays out the lines of a listing, and knows how much of the stream they cover.
class ListingWriter {
 public:
  ListingWriter(ByteView stream, std::ostream& output) : stream_(stream), output_(output) {}

  /// A statement that covers the stream from the end of the last one up to bit `end`.
  void statement(std::uint64_t end, std::string_view text, std::string_view remark = {});

  /// The statements that come before the stream: `codec`, unless `name` is empty, and `dictionary`.
  void preface(std::string_view name, ByteView dictionary);

  /// Statements with this keyword for the stream's bytes from `start` to `end`, a line at a time.
  /// The first also covers what lies between the last statement and `start`, and has the remark.
  void data(std::string_view keyword, std::uint64_t start, std::uint64_t end,
            std::string_view remark = {});

  void comment(std::string_view text);
  void error(const DataError& error);

  /// Writes as plain bits and bytes all that no statement covers, so that nothing is ever lost.
  void rest();

  /// Ends a listing: says why the format's statements stop, writes the rest, and throws the fault.
  void finish(const std::optional<DataError>& fault);

  bool is_complete() const { return spelled_ == 8 * stream_.size(); }

 private:
  ByteView stream_;
  std::ostream& output_;
  std::uint64_t spelled_ = 0;
};

}  // namespace lzcheck::conformance
