#include "support/text/pasted_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/pasted_bytes.hpp"

namespace lzcheck::inline support {
namespace {

bool continues_a_character(char letter) { return (letter & 0xC0) == 0x80; }

}  // namespace

PastedText::PastedText(ByteView file) : original_(decode_text(file)), text_(original_) {
  // What web pages and word processors put in: no-break and zero-width spaces, byte-order marks,
  // and curly quotes.
  for (const std::string_view mark :
       {"\u00A0", "\u200B", "\uFEFF", "\u2018", "\u2019", "\u201C", "\u201D"}) {
    for (std::size_t at = text_.find(mark); at != text_.npos; at = text_.find(mark, at))
      blank(at, at + mark.size());
  }
  // The fences of Markdown.
  for (std::size_t at = 0; at < text_.size();
       at = std::min(text_.find('\n', at), text_.size()) + 1) {
    const std::string_view line = text().substr(at, text_.find('\n', at) - at);
    if (line.starts_with("```") && line.rfind('`') == 2) blank(at, at + line.size());
  }
}

void PastedText::blank(std::size_t start, std::size_t end) {
  for (; start < std::min(end, text_.size()); ++start) {
    if (text_[start] != '\n') text_[start] = ' ';
  }
}

std::size_t PastedText::end_of_string(std::size_t start) const {
  std::size_t end = start + 1;
  while (end < text_.size() && text_[end] != text_[start]) end += text_[end] == '\\' ? 2U : 1U;
  return std::min(end + 1, text_.size());
}

void PastedText::blank_comments() {
  for (std::size_t at = 0; at < text_.size();) {
    const std::string_view rest = text().substr(at);
    if (rest.starts_with("//") || rest.starts_with('#')) {
      blank(at, text_.find('\n', at));
    } else if (rest.starts_with("/*")) {
      const std::size_t end = text_.find("*/", at + 2);
      if (end == text_.npos) fail(at, "this comment does not end");
      blank(at, end + 2);
    }
    at = is_one_of(rest.front(), pasted_quotes) ? end_of_string(at) : at + 1;
  }
}

void PastedText::blank_declaration() {
  const auto skip_spaces = [this](std::size_t at) {
    return std::min(text_.find_first_not_of(pasted_spaces, at), text_.size());
  };
  if (const std::size_t start = skip_spaces(0); text_[start] == '"') {
    const std::size_t colon = skip_spaces(end_of_string(start));
    if (text_[colon] == ':') blank(start, colon + 1);
  }
  // Brackets before an equals sign belong to a type. Padding, in base64, has no data after it.
  const std::size_t inner = text_.find_first_of("{\"'`");
  const std::size_t equals = text().substr(0, inner).find('=');
  const std::size_t opener =
      inner != text_.npos ? inner : text_.find('[', equals == text_.npos ? 0 : equals);
  if (opener == text_.npos || skip_spaces(opener + 1) == text_.size()) return;
  const std::string_view before = text().substr(0, opener);
  const bool is_code = before.find_first_of("=([!") != before.npos;
  const std::string_view word = trimmed(before.substr(skip_spaces(0)));
  if (!is_code && !word.empty() && word != "b") return;
  blank(0, opener);

  // JavaScript names the notation in a second argument.
  for (const std::string_view name : {"'hex')", "\"hex\")", "'base64')", "\"base64\")"}) {
    if (const std::size_t at = text_.rfind(name); at != text_.npos && at > opener)
      blank(text_.rfind(',', at), text_.size());
  }
  const char closer = text_[opener] == '{' ? '}' : text_[opener] == '[' ? ']' : text_[opener];
  const std::size_t last = text_.rfind(closer);
  if (last == text_.npos || last <= opener) return;
  if (is_one_of(text_[skip_spaces(last + 1)], ";).")) blank(last + 1, text_.size());
}

void PastedText::fail(std::size_t offset, std::string_view cause) const {
  const std::string_view before = {original_.data(), offset};
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  throw NotationError(fmt::format(
      "line {}, column {}: {}", std::ranges::count(before, '\n') + 1,
      std::ssize(line) - std::ranges::count_if(line, continues_a_character) + 1, cause));
}

void PastedText::refuse_letter(std::size_t offset, std::string_view what) const {
  const std::string_view rest = text().substr(offset);
  if (rest.starts_with("...") || rest.starts_with("\u2026"))
    fail(offset, "the text has been shortened here, so bytes are missing");
  std::size_t size = 1;
  while (size < 4 && size < rest.size() && continues_a_character(rest[size])) ++size;
  fail(offset, fmt::format("'{}' is not {}", printable(rest.substr(0, size)), what));
}

}  // namespace lzcheck::inline support
