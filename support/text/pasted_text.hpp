#pragma once

#include <string>
#include <string_view>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// Pasted text, in which whatever is no data is overwritten with spaces. All else keeps its place,
/// so that an error can name it.
class PastedText {
 public:
  explicit PastedText(ByteView file);

  std::string_view text() const { return text_; }

  /// Line ends stay.
  void blank(std::size_t start, std::size_t end);

  /// `//`, `#` and `/* */`, outside quotes.
  void blank_comments();

  /// The source code around an array or a string: `char a[] = {` and `};`, or `"key": ` and `,`.
  void blank_declaration();

  /// The offset just past the string whose opening quote is at `start`.
  std::size_t end_of_string(std::size_t start) const;

  /// Throws NotationError.
  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const;

  /// Fails with "'g' is not WHAT".
  [[noreturn]] void refuse_letter(std::size_t offset, std::string_view what) const;

 private:
  std::string original_;
  std::string text_;
};

inline constexpr std::string_view pasted_spaces = " \t\n\f\v";
inline constexpr std::string_view pasted_quotes = "\"'`";

inline bool is_one_of(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

}  // namespace lzcheck::inline support
