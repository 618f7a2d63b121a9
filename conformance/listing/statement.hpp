#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance {

/// The greatest `times=` of a statement.
inline constexpr std::uint32_t max_listed_times = 1U << 25;

/// One line of a listing: a keyword, then arguments, which the accessors take away one by one.
/// Everything here throws UsageError for a mistake, without the line's number.
class Statement {
 public:
  /// Drops the offset column and the comment.
  explicit Statement(std::string_view line);

  /// In lower case; empty for a line that says nothing.
  const std::string& keyword() const { return keyword_; }

  bool has_arguments() const { return next_ < words_.size(); }

  /// The next argument, in lower case. `what` names it in errors.
  std::string word(std::string_view what);

  /// Takes the next argument if it is `expected`.
  bool take(std::string_view expected);

  std::uint32_t number(std::string_view what, std::uint32_t least, std::uint32_t greatest);

  /// A number, or nothing for `auto` or no argument.
  std::optional<std::uint32_t> number_or_auto(std::string_view what, std::uint32_t greatest);

  /// The same for a field of 64 bits.
  std::optional<std::uint64_t> wide_number_or_auto(std::string_view what);

  /// The value of the argument KEY=VALUE, wherever it stands; nothing if it is absent or `auto`.
  std::optional<std::uint32_t> option(std::string_view key, std::uint32_t least,
                                      std::uint32_t greatest);

  std::uint32_t times() { return option("times", 1, max_listed_times).value_or(1); }

  /// All the remaining arguments: quoted strings and hexadecimal bytes.
  Bytes data();

  /// Throws for any argument that was not taken.
  void finish() const;

 private:
  struct Word {
    std::string text;
    bool quoted;
  };

  std::string keyword_;
  std::vector<Word> words_;
  std::size_t next_ = 0;
};

/// Decimal, or hexadecimal after `0x`.
std::uint32_t parse_listed_number(std::string_view text, std::string_view what, std::uint32_t least,
                                  std::uint32_t greatest);

/// What Statement::data() reads: a string if the bytes are mostly text, and hexadecimal if not.
std::string spell_data(ByteView bytes);

}  // namespace lzcheck::conformance
