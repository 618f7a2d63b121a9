#include "conformance/listing/statement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "lzcheck/error.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::string_view escaped_letters = "nrt\\\"";
constexpr std::string_view escaped_bytes = "\n\r\t\\\"";

std::string shown(std::string_view word) {
  return "'" + std::string(word.substr(0, 40)) + (word.size() > 40 ? "...'" : "'");
}

std::optional<std::uint8_t> hex_byte(std::string_view digits) {
  std::uint8_t byte = 0;
  const auto [stop, error] = std::from_chars(digits.begin(), digits.end(), byte, 16);
  if (digits.size() != 2 || error != std::errc{} || stop != digits.end()) return std::nullopt;
  return byte;
}

/// Takes what follows a backslash from `rest`.
char take_escape(std::string_view& rest) {
  const std::string_view escape = rest.substr(0, rest.starts_with('x') ? 3 : 1);
  rest.remove_prefix(escape.size());
  if (const std::size_t index = escaped_letters.find(escape);
      escape.size() == 1 && index != std::string_view::npos) {
    return escaped_bytes[index];
  }
  if (const auto byte = escape.starts_with('x') ? hex_byte(escape.substr(1)) : std::nullopt) {
    return static_cast<char>(*byte);
  }
  throw UsageError(
      fmt::format(R"(a string has the escape '\{}'; there are \n \r \t \\ \" and \xNN)", escape));
}

/// Takes a string from `rest`, which starts with its opening quote.
std::string take_string(std::string_view& rest) {
  std::string text;
  for (rest.remove_prefix(1); !rest.empty();) {
    const char letter = rest.front();
    rest.remove_prefix(1);
    if (letter == '"') return text;
    text += letter == '\\' ? take_escape(rest) : letter;
  }
  throw UsageError("a string lacks its closing quote");
}

/// BYTE.BIT, as `explain` writes it.
bool is_offset(std::string_view word) {
  return word.find('.') != std::string_view::npos &&
         word.find_first_not_of("0123456789.") == std::string_view::npos;
}

std::uint64_t parse_wide_number(std::string_view text, std::string_view what, std::uint64_t least,
                                std::uint64_t greatest) {
  const bool hexadecimal = text.starts_with("0x");
  const std::string_view digits = text.substr(hexadecimal ? 2 : 0);
  std::uint64_t value = 0;
  const auto [stop, error] =
      std::from_chars(digits.begin(), digits.end(), value, hexadecimal ? 16 : 10);
  if (error != std::errc{} || stop != digits.end() || value < least || value > greatest) {
    throw UsageError(fmt::format("{} has to be a number from {} to {}, not {}", what, least,
                                 greatest, shown(text)));
  }
  return value;
}

}  // namespace

Statement::Statement(std::string_view line) {
  if (line.find('\0') != std::string_view::npos) {
    throw UsageError(R"(a zero byte is no text; write \x00, or have `explain` list a stream)");
  }
  for (line = trimmed(line); !line.empty() && line.front() != '#'; line = trimmed(line)) {
    if (line.front() == '"') {
      words_.push_back({take_string(line), true});
      continue;
    }
    std::size_t length = 1;
    const auto ends_word = [](std::string_view rest) {
      return std::string_view(" \t#\"").find(rest.front()) != std::string_view::npos ||
             rest.starts_with("\xC2\xA0");
    };
    while (length < line.size() && !ends_word(line.substr(length))) ++length;
    words_.push_back({lower_case(line.substr(0, length)), false});
    line.remove_prefix(length);
  }
  if (has_arguments() && !words_.front().quoted && is_offset(words_.front().text)) ++next_;
  if (has_arguments()) keyword_ = word("a keyword");
}

std::string Statement::word(std::string_view what) {
  if (!has_arguments()) throw UsageError(fmt::format("'{}' lacks {}", keyword_, what));
  if (words_[next_].quoted) throw UsageError(fmt::format("a string stands where {} should", what));
  return words_[next_++].text;
}

bool Statement::take(std::string_view expected) {
  const bool found = has_arguments() && !words_[next_].quoted && words_[next_].text == expected;
  if (found) ++next_;
  return found;
}

std::uint32_t Statement::number(std::string_view what, std::uint32_t least,
                                std::uint32_t greatest) {
  return parse_listed_number(word(what), what, least, greatest);
}

std::optional<std::uint32_t> Statement::number_or_auto(std::string_view what,
                                                       std::uint32_t greatest) {
  if (!has_arguments() || take("auto")) return std::nullopt;
  return number(what, 0, greatest);
}

std::optional<std::uint64_t> Statement::wide_number_or_auto(std::string_view what) {
  if (!has_arguments() || take("auto")) return std::nullopt;
  return parse_wide_number(word(what), what, 0, UINT64_MAX);
}

std::optional<std::uint32_t> Statement::option(std::string_view key, std::uint32_t least,
                                               std::uint32_t greatest) {
  const std::string prefix = std::string(key) + "=";
  const auto found =
      std::find_if(words_.begin() + static_cast<std::ptrdiff_t>(next_), words_.end(),
                   [&](const Word& word) { return !word.quoted && word.text.starts_with(prefix); });
  if (found == words_.end()) return std::nullopt;
  const std::string value = found->text.substr(prefix.size());
  words_.erase(found);
  if (value == "auto") return std::nullopt;
  return parse_listed_number(value, key, least, greatest);
}

Bytes Statement::data() {
  Bytes bytes;
  for (; has_arguments(); ++next_) {
    const std::string_view text = words_[next_].text;
    if (words_[next_].quoted) {
      append(bytes, as_bytes(text));
      continue;
    }
    for (std::size_t i = 0; i < text.size(); i += 2) {
      const std::optional<std::uint8_t> byte = hex_byte(text.substr(i, 2));
      if (!byte) {
        throw UsageError(
            shown(text) +
            " is neither a string in straight double quotes nor pairs of hexadecimal digits");
      }
      bytes.push_back(*byte);
    }
  }
  return bytes;
}

void Statement::finish() const {
  if (has_arguments()) {
    throw UsageError(fmt::format("'{}' does not take {}", keyword_, shown(words_[next_].text)));
  }
}

std::uint32_t parse_listed_number(std::string_view text, std::string_view what, std::uint32_t least,
                                  std::uint32_t greatest) {
  return static_cast<std::uint32_t>(parse_wide_number(text, what, least, greatest));
}

std::string spell_data(ByteView bytes) {
  std::string text = "\"";
  std::size_t unreadable = 0;
  for (const char letter : as_text(bytes)) {
    if (const std::size_t index = escaped_bytes.find(letter); index != std::string_view::npos) {
      text += {'\\', escaped_letters[index]};
    } else if (letter >= ' ' && letter <= '~') {
      text += letter;
    } else {
      text += "\\x" + hex(as_bytes({&letter, 1}));
      ++unreadable;
    }
  }
  return 4 * unreadable > bytes.size() ? hex(bytes) : text + '"';
}

}  // namespace lzcheck::conformance
