#include <algorithm>
#include <cctype>
#include <optional>

#include "support/text/pasted_bytes.hpp"
#include "support/text/pasted_text.hpp"

namespace lzcheck::inline support {
namespace {

/// -1 for a letter that is no digit.
int hex_value(char letter) {
  if (letter >= '0' && letter <= '9') return letter - '0';
  const int lower = letter | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

std::size_t hex_digits_at(std::string_view text, std::size_t start) {
  std::size_t end = start;
  while (end < text.size() && hex_value(text[end]) >= 0) ++end;
  return end - start;
}

bool has_x_after(char first, std::string_view text) {
  return text.size() >= 2 && text[0] == first && (text[1] == 'x' || text[1] == 'X');
}

/// The label that lzcheck's reports put before a stream.
void blank_label(PastedText& pasted) {
  constexpr std::string_view label = "stream ";
  const std::size_t start = pasted.text().find_first_not_of(pasted_spaces);
  if (start != std::string_view::npos && pasted.text().substr(start).starts_with(label))
    pasted.blank(start, start + label.size());
}

/// The offsets and the column of text that `xxd`, `hexdump -C` and `od -t x1` print.
void blank_dump_columns(PastedText& pasted) {
  const std::string_view text = pasted.text();
  const std::size_t first = text.find_first_not_of(pasted_spaces);
  const std::size_t past_zeros = text.find_first_not_of('0', first);
  if (past_zeros == std::string_view::npos || past_zeros - first < 6 ||
      !is_one_of(text[past_zeros], ": "))
    return;
  const bool is_xxd = text[past_zeros] == ':';
  const std::size_t group =
      hex_digits_at(text, std::min(text.find_first_not_of(' ', past_zeros), text.size()));
  if (!is_xxd && past_zeros - first == 7 && group != 2) {
    pasted.fail(first, "this dump has words, whose byte order is unknown; use `hexdump -C`");
  }
  if (!is_xxd && group != 2) return;
  for (std::size_t start = first; start != std::string_view::npos;) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (line.starts_with('*')) pasted.fail(start, "the dump leaves out lines here; give it -v");
    const std::size_t offset_size = hex_digits_at(line, 0);
    if (offset_size < 6) pasted.fail(start, "this line of the dump lacks its offset");
    const std::size_t column = is_xxd ? line.find("  ") : line.find_first_of("|>");
    if (column != std::string_view::npos) pasted.blank(start + column, start + line.size());
    pasted.blank(start, start + offset_size);
    start = text.find_first_not_of(pasted_spaces, start + line.size());
  }
}

/// Whether some `\x` is an escape. JSON and logs double every backslash, which leaves none.
bool has_single_escapes(std::string_view text) {
  for (std::size_t at = text.find('\\'); at != text.npos; at = text.find('\\', at + 2)) {
    if (has_x_after('\\', text.substr(at))) return true;
  }
  return false;
}

class HexReader {
 public:
  explicit HexReader(const PastedText& pasted)
      : pasted_(pasted),
        text_(pasted.text()),
        has_escapes_(has_single_escapes(text_)),
        is_list_(text_.find(',') != std::string_view::npos) {}

  Bytes read() && {
    while (at_ < text_.size()) {
      const std::string_view rest = text_.substr(at_);
      if (has_x_after('0', rest) || has_x_after('\\', rest)) {
        read_prefixed();
      } else if (has_escapes_ && (rest.starts_with("b'") || rest.starts_with("b\""))) {
        ++at_;
      } else if (rest.starts_with("(byte)")) {
        at_ += 6;
      } else if (has_escapes_ && is_one_of(rest[0], pasted_quotes)) {
        read_string();
      } else if (hex_value(rest[0]) >= 0) {
        read_digits();
      } else if (rest[0] == '-' && is_list_) {
        pasted_.fail(at_, "a byte is not negative; write it from 00 to ff");
      } else if (is_one_of(rest[0], pasted_spaces) || is_one_of(rest[0], pasted_quotes) ||
                 is_one_of(rest[0], ",:;-_+\\()[]{}")) {
        ++at_;
      } else {
        pasted_.refuse_letter(at_, "a hexadecimal digit");
      }
    }
    require_whole_bytes();
    return std::move(bytes_);
  }

 private:
  void put_digits(std::size_t count) {
    if (count % 2 == 1 && !half_) odd_word_ = at_;
    for (const char letter : text_.substr(at_, count)) {
      if (half_) bytes_.push_back(static_cast<std::uint8_t>(*half_ << 4 | hex_value(letter)));
      half_ = half_ ? std::nullopt : std::optional(hex_value(letter));
    }
    at_ += count;
  }

  /// A number that stands for itself, so that one digit is a byte too.
  void put_number(std::size_t count) {
    require_whole_bytes();
    if (count == 1) half_ = 0;
    put_digits(count);
    require_whole_bytes();
  }

  void require_whole_bytes() const {
    if (half_) pasted_.fail(odd_word_, "an odd number of digits stands here, and a byte takes two");
  }

  void read_prefixed() {
    const bool is_escape = text_[at_] == '\\';
    at_ += 2;
    std::size_t count = hex_digits_at(text_, at_);
    if (count > 1 && has_x_after('0', text_.substr(at_ + count - 1))) --count;  // 0x1f0x8b
    if (count == 0) pasted_.fail(at_ - 2, "no hexadecimal digit follows this prefix");
    // PostgreSQL writes one \x before all the digits.
    if (count > 2 && is_escape && text_.find('\\', text_.find('\\') + 1) != text_.npos)
      pasted_.fail(at_ + 2, "put text with \\x and letters in quotes");
    if (count > 2 && is_list_)
      pasted_.fail(at_ - 2, "this number is wider than a byte, and its byte order is unknown");
    has_prefixes_ = true;
    put_number(count);
  }

  void read_digits() {
    const std::size_t count = hex_digits_at(text_, at_);
    if (at_ + count < text_.size() && std::isalpha(as_bytes(text_)[at_ + count]) != 0)
      pasted_.refuse_letter(at_ + count, "a hexadecimal digit");
    if (is_list_) {
      if (has_prefixes_ && count > 1)
        pasted_.fail(at_, "this number lacks the 0x that the others have, and so may be decimal");
      return put_number(count);
    }
    // A line may break anywhere, but in "1f 8 0 4b" the single digits may be bytes or halves.
    const bool is_amid_line = at_ + count < text_.size() && text_[at_ + count] == ' ' &&
                              hex_digits_at(text_, at_ + count + 1) > 0;
    if (count == 1 && last_count_ == 2 && text_[at_ - 1] == ' ' && is_amid_line && !half_)
      pasted_.fail(at_, "one digit stands here, and a byte takes two");
    last_count_ = count;
    put_digits(count);
  }

  /// Whether a string is like "\x1f \x8b", whose spaces are no data.
  static bool is_spaced_out(std::string_view inside) {
    for (; inside.size() > 4; inside.remove_prefix(5)) {
      if (!has_x_after('\\', inside) || inside[4] != ' ') return false;
    }
    return inside.size() == 4 && has_x_after('\\', inside);
  }

  /// As Python, C, Go and Rust write bytes: what is no escape stands for itself.
  void read_string() {
    require_whole_bytes();
    const std::size_t end = pasted_.end_of_string(at_);
    const char quote = text_[at_++];
    const bool skips_spaces = is_spaced_out(text_.substr(at_, end - at_ - (end > at_ ? 1 : 0)));
    while (at_ < end && text_[at_] != quote) {
      if (text_[at_] == '\\') {
        read_escape();
        continue;
      }
      const char letter = text_[at_++];
      if (letter != '\n' && !(letter == ' ' && skips_spaces))
        bytes_.push_back(static_cast<std::uint8_t>(letter));
    }
    at_ = end;
  }

  void read_escape() {
    constexpr std::string_view letters = "abfnrtv0\\'\"`";
    constexpr std::string_view meanings = {"\a\b\f\n\r\t\v\0\\'\"`", letters.size()};
    const std::string_view escape = text_.substr(at_, 4);
    if (has_x_after('\\', escape) && hex_digits_at(escape, 2) == 2) {
      at_ += 2;
      return put_digits(2);
    }
    const std::size_t index = escape.size() > 1 ? letters.find(escape[1]) : std::string_view::npos;
    const bool may_be_octal =
        escape.size() > 2 && escape[1] == '0' && is_one_of(escape[2], "01234567");
    if (index != std::string_view::npos && !may_be_octal) {
      bytes_.push_back(static_cast<std::uint8_t>(meanings[index]));
    } else if (!escape.starts_with("\\\n")) {
      pasted_.fail(at_, "this escape is neither \\x with two digits nor one like \\n");
    }
    at_ += 2;
  }

  const PastedText& pasted_;
  std::string_view text_;
  bool has_escapes_;
  bool is_list_;
  bool has_prefixes_ = false;
  std::size_t at_ = 0;
  std::size_t last_count_ = 0;  ///< The digits of the last word without a prefix.
  std::size_t odd_word_ = 0;    ///< Where the word starts that left `half_`.
  std::optional<int> half_;
  Bytes bytes_;
};

}  // namespace

Bytes read_hex(ByteView file) {
  PastedText pasted(file);
  blank_label(pasted);
  blank_dump_columns(pasted);
  pasted.blank_comments();
  pasted.blank_declaration();
  return HexReader(pasted).read();
}

}  // namespace lzcheck::inline support
