#include "support/text/pasted_bytes.hpp"
#include "support/text/pasted_text.hpp"

namespace lzcheck::inline support {
namespace {

/// -1 for a letter of neither alphabet of RFC 4648.
int base64_value(char letter) {
  if (letter >= 'A' && letter <= 'Z') return letter - 'A';
  if (letter >= 'a' && letter <= 'z') return letter - 'a' + 26;
  if (letter >= '0' && letter <= '9') return letter - '0' + 52;
  return is_one_of(letter, "+-") ? 62 : is_one_of(letter, "/_") ? 63 : -1;
}

/// The head of a data URL, and the lines that enclose PEM.
void blank_base64_wrapping(PastedText& pasted) {
  const std::string_view text = pasted.text();
  if (const std::size_t end = text.find(";base64,"); end != std::string_view::npos)
    pasted.blank(text.rfind("data:", end), end + 8);
  for (const std::string_view armour : {"-----BEGIN ", "-----END "}) {
    const std::size_t start = text.find(armour);
    pasted.blank(start, text.find('\n', start));
  }
}

}  // namespace

Bytes read_base64(ByteView file) {
  PastedText pasted(file);
  blank_base64_wrapping(pasted);
  pasted.blank_declaration();
  const std::string_view text = pasted.text();
  const std::size_t first = text.find_first_not_of(pasted_spaces);
  const bool is_quoted = first != std::string_view::npos && is_one_of(text[first], pasted_quotes);
  bool is_inside = !is_quoted;
  Bytes bytes;
  unsigned bits = 0;
  unsigned bit_count = 0;
  std::size_t last_digit = 0;
  const auto end_group = [&] {
    if (bit_count == 6) pasted.fail(last_digit, "the data ends with one digit, which is no byte");
    bit_count = 0;
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (is_quoted && is_one_of(letter, pasted_quotes)) {
      is_inside = !is_inside;
    } else if (is_one_of(letter, pasted_spaces) || (!is_inside && is_one_of(letter, "+,\\b"))) {
      continue;
    } else if (letter == '\\' && at + 1 < text.size() && is_one_of(text[at + 1], "nr/\n")) {
      at += text[at + 1] == '/' ? 0U : 1U;  // JSON's escapes, or a continued line.
    } else if (letter == '=') {
      end_group();
    } else if (const int value = base64_value(letter); value >= 0 && is_inside) {
      last_digit = at;
      bits = (bits & 0xFF) << 6 | static_cast<unsigned>(value);
      bit_count += 6;
      if (bit_count < 8) continue;
      bit_count -= 8;
      bytes.push_back(static_cast<std::uint8_t>(bits >> bit_count));
    } else {
      pasted.refuse_letter(at, is_inside ? "a digit of base64" : "within the quotes");
    }
  }
  end_group();
  return bytes;
}

}  // namespace lzcheck::inline support
