#include "cli/stream_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/transfer.hpp"
#include "conformance/registry/file_kinds.hpp"
#include "support/io/input_file.hpp"
#include "support/io/null_sink.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/pasted_bytes.hpp"

namespace lzcheck::cli {
namespace {

using conformance::Codec;
using conformance::Coding;

/// Fewer bytes than this may look like digits by chance.
constexpr std::size_t bytes_to_judge_by_looks = 12;

/// What the start of a text spells, if anything. It may be cut inside a number or an escape.
Bytes spelled_by(ByteView start, Bytes (*read)(ByteView)) {
  const std::size_t most_dropped = start.size() >= bytes_for_a_hint ? 80 : 0;
  start = start.first(std::min(start.size(), bytes_for_a_hint));
  for (std::size_t dropped = 0; dropped <= most_dropped; ++dropped) {
    try {
      return read(start.first(start.size() - dropped));
    } catch (const NotationError&) {
      // A shorter start may do.
    }
  }
  return {};
}

bool is_a_stream(ByteView bytes, const Codec* codec, Coding coding) {
  if (conformance::compressed_format_of(bytes)) return true;
  if (codec == nullptr || bytes.size() < 2) return false;
  coding.settings.max_output = max_frame_data;
  MemorySource input(bytes);
  NullSink output;
  try {
    return conformance::decompress(*codec, input, output, coding) == bytes.size();
  } catch (const DataError&) {
    return false;
  }
}

bool has_any(std::string_view text, char least, char greatest) {
  return std::ranges::any_of(text, [=](char one) { return one >= least && one <= greatest; });
}

/// A list of decimal numbers reads as hexadecimal, and plain words as base64.
bool looks_like_hex(std::string_view text) {
  return has_any(text, '0', '9') && (has_any(text, 'a', 'f') || has_any(text, 'A', 'F'));
}

bool looks_like_base64(std::string_view text) {
  const std::string_view line = trimmed(text.substr(0, text.find('\n')));
  return line.size() >= bytes_to_judge_by_looks && line.find(' ') == std::string_view::npos &&
         has_any(line, 'a', 'z') && has_any(line, 'A', 'Z') && has_any(text, '+', '=');
}

bool is_plain_text(std::string_view text) {
  return std::ranges::none_of(
      as_bytes(text), [](std::uint8_t byte) { return byte < ' ' && byte != '\n' && byte != '\t'; });
}

}  // namespace

void remark(const std::string& text) { std::cerr << "lzcheck: " << printable(text) << '\n'; }

std::string name_of_input(const std::string& path) {
  return is_standard(path) ? "standard input" : path;
}

void Notation::add_to(Command& command) {
  command.flag("--hex", hex_, "The input is hexadecimal text, as in a report, a dump or code")
      .flag("--base64", base64_, "The input is base64 text");
}

bool Notation::is_text() const {
  if (hex_ && base64_) throw UsageError("give --hex or --base64, not both");
  return hex_ || base64_;
}

std::optional<Bytes> Notation::read(const std::string& path) const {
  if (!is_text()) return read_file(path);
  const Bytes text = read_file(path);
  try {
    return hex_ ? read_hex(text) : read_base64(text);
  } catch (const NotationError& mistake) {
    std::string advice;
    if (const auto format = conformance::compressed_format_of(text)) {
      advice = fmt::format("; the input is {} data, not text", *format);
    } else if (hex_ && is_a_stream(spelled_by(text, read_base64), nullptr, {})) {
      advice = "; the input looks like base64";
    }
    remark(fmt::format("{}, {}{}", name_of_input(path), mistake.what(), advice));
    return std::nullopt;
  }
}

std::optional<std::string> hint_at_input(ByteView start, const Codec* codec, const Coding& coding) {
  // With no codec named, the error itself names another format.
  if (auto other = conformance::describe_other_format(start))
    return codec != nullptr ? other : std::nullopt;
  const std::string text = decode_text(start.first(std::min(start.size(), bytes_for_a_hint)));
  if (!is_plain_text(text)) return std::nullopt;
  const auto spells_a_stream = [&](Bytes (*read)(ByteView), bool looks_so) {
    const Bytes bytes = spelled_by(start, read);
    return is_a_stream(bytes, codec, coding) || (looks_so && bytes.size() >= 3);
  };
  if (spells_a_stream(read_hex, looks_like_hex(text)))
    return "the input looks like hexadecimal text; --hex reads that";
  if (spells_a_stream(read_base64, looks_like_base64(text)))
    return "the input looks like base64 text; --base64 reads that";
  return std::nullopt;
}

void warn_if_compressed(const std::string& name, ByteView data, std::string_view consequence) {
  const std::optional<std::string> format = conformance::compressed_format_of(data);
  if (!format) return;
  remark(fmt::format("warning: {} is already compressed ({}), so {}; decompress it first", name,
                     *format, consequence));
}

}  // namespace lzcheck::cli
