#include "bench/tracker/json_text.hpp"

#include <algorithm>

#include "lzcheck/error.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::tracker {
namespace {

constexpr int max_depth = 64;

/// Of the string that starts `text`, with its quotes.
std::size_t string_length(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"' && text[end] != '\n') {
    end += text[end] == '\\' ? 2U : 1U;
  }
  return std::min(end + 1, text.size());
}

std::size_t non_number_length(std::string_view text) {
  for (const std::string_view word :
       {"NaN", "-NaN", "Infinity", "-Infinity", "nan", "-nan", "inf", "-inf"}) {
    if (text.starts_with(word)) return word.size();
  }
  return 0;
}

void append_string(std::string& json, std::string_view quoted) {
  // JSON has no escape \x, so each one here is printable()'s.
  const std::string shown = printable(quoted);
  for (std::size_t i = 0; i < shown.size(); ++i) {
    json += shown[i];
    if (shown[i] != '\\' || ++i == shown.size()) continue;
    if (shown[i] == 'x') json += '\\';
    json += shown[i];
  }
}

}  // namespace

std::string as_strict_json(std::string_view text) {
  std::string json;
  for (int depth = 0; !text.empty();) {
    const char letter = text.front();
    std::size_t length = letter == '"' ? string_length(text) : non_number_length(text);
    if (letter == '"') {
      append_string(json, text.substr(0, length));
    } else if (length > 0) {
      json += "null";
    } else {
      json += letter;
      length = 1;
    }
    if (letter == ']' || letter == '}') --depth;
    if ((letter == '[' || letter == '{') && ++depth > max_depth) {
      throw UsageError("it is nested more than " + std::to_string(max_depth) + " deep");
    }
    text.remove_prefix(length);
  }
  return json;
}

}  // namespace lzcheck::tracker
