#include "support/text/lines.hpp"

#include <array>

namespace lzcheck::inline support {
namespace {

constexpr std::uint32_t byte_order_mark = 0xFEFF;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

struct WideEncoding {
  std::size_t unit_size;
  bool big_endian;

  std::uint32_t unit(ByteView file, std::size_t offset) const {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < unit_size; ++i) {
      value = value << 8 | file[offset + (big_endian ? i : unit_size - 1 - i)];
    }
    return value;
  }

  /// All of our formats start with an ASCII character, which tells the encoding without a mark.
  bool fits(ByteView file) const {
    if (file.empty() || file.size() % unit_size != 0) return false;
    const std::uint32_t first = unit(file, 0);
    return first == byte_order_mark || (first > 0 && first < 0x80);
  }
};

void append_utf8(std::string& text, std::uint32_t point) {
  const int more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  const std::uint32_t lead = more == 0 ? 0 : 0xFF80U >> more;
  text += static_cast<char>(lead | point >> (6 * more));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (point >> (6 * i) & 0x3F));
}

std::string to_utf8(ByteView file) {
  constexpr std::array<WideEncoding, 4> encodings = {
      {{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const WideEncoding& encoding : encodings) {
    if (!encoding.fits(file)) continue;
    std::string text;
    for (std::size_t offset = 0; offset < file.size(); offset += encoding.unit_size) {
      std::uint32_t point = encoding.unit(file, offset);
      if ((point & 0xFFFFFC00) == 0xD800 && offset + encoding.unit_size < file.size()) {
        offset += encoding.unit_size;
        point = 0x10000 + ((point & 0x3FF) << 10 | (encoding.unit(file, offset) & 0x3FF));
      }
      append_utf8(text, point);
    }
    return text;
  }
  return std::string(as_text(file));
}

}  // namespace

std::string decode_text(ByteView file) {
  const std::string utf8 = to_utf8(file);
  std::string_view rest = utf8;
  while (rest.starts_with(utf8_mark)) rest.remove_prefix(utf8_mark.size());
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // The end-of-file mark of DOS.
  std::string text;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest.substr(i, 2) == "\r\n") continue;
    text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
}

std::vector<std::string> trimmed_lines(ByteView file) {
  const std::string text = decode_text(file);
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.emplace_back(trimmed({text.data() + start, end - start}));
    start = end + 1;
  }
  return lines;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 5> blanks = {" ", "\t", "\f", "\xC2\xA0", utf8_mark};
  for (std::size_t before = SIZE_MAX; text.size() != before;) {
    before = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

}  // namespace lzcheck::inline support
