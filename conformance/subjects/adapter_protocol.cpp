#include "conformance/subjects/adapter_protocol.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <sstream>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t length_size = 4;
constexpr std::size_t max_header = 4096;
constexpr std::size_t max_reason = 2048;  ///< What is kept of it.
constexpr std::uint64_t longest_reason = mebibyte;

/// A shorter input is copied behind its header, so that the request takes one write.
constexpr std::uint64_t longest_copied_input = 32 * kibibyte;

void append_length(Bytes& message, std::uint64_t length) {
  for (const int shift : {24, 16, 8, 0})
    message.push_back(static_cast<std::uint8_t>(length >> shift));
}

Bytes start_message(std::string_view header, std::uint64_t body_size) {
  Bytes message;
  message.reserve(2 * length_size + header.size() + std::min(body_size, longest_copied_input));
  append_length(message, header.size());
  append(message, as_bytes(header));
  append_length(message, body_size);
  return message;
}

std::string quoted(std::string_view text) { return "'" + printable(text.substr(0, 80)) + "'"; }

std::string_view first_word(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\v\f\r";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_first_of(blanks));
}

/// A verb, then words of the form KEY or KEY=VALUE.
class Header {
 public:
  explicit Header(const std::string& text) : text_(text) {
    std::string_view rest = text;
    const auto next_word = [&rest] {
      const std::string_view word = first_word(rest);
      rest = {word.data() + word.size(), rest.data() + rest.size()};
      return std::string(word);
    };
    verb_ = next_word();
    for (std::string word = next_word(); !word.empty(); word = next_word()) {
      const std::size_t equals = std::min(word.find('='), word.size());
      const std::string value = word.substr(std::min(equals + 1, word.size()));
      if (!values_.emplace(word.substr(0, equals), value).second) refuse("repeats " + quoted(word));
    }
  }

  const std::string& verb() const { return verb_; }
  const std::map<std::string, std::string>& values() const { return values_; }

  std::uint64_t number(const std::string& key, std::uint64_t greatest = UINT64_MAX) const {
    if (!values_.contains(key)) refuse("lacks " + key + "=N");
    return parse(values_.at(key), key, greatest);
  }

  /// The items of a list with commas. A key that is absent has none.
  std::vector<std::string> list(const std::string& key) const {
    std::vector<std::string> items;
    if (!values_.contains(key)) return items;
    std::istringstream text(values_.at(key));
    for (std::string item; std::getline(text, item, ',');) items.push_back(item);
    return items;
  }

  std::optional<Bytes> hex_bytes(const std::string& key) const {
    if (!values_.contains(key)) return std::nullopt;
    const std::string& digits = values_.at(key);
    Bytes bytes(digits.size() / 2);
    bool is_hex = digits.size() % 2 == 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      const char* const end = digits.data() + 2 * i + 2;
      is_hex = is_hex && std::from_chars(end - 2, end, bytes[i], 16).ptr == end;
    }
    if (!is_hex) refuse("has no pairs of hexadecimal digits for " + key);
    return bytes;
  }

  std::uint64_t parse(std::string_view digits, const std::string& key,
                      std::uint64_t greatest) const {
    std::uint64_t value = 0;
    const auto [stop, error] = std::from_chars(digits.begin(), digits.end(), value);
    if (error != std::errc{} || stop != digits.end()) refuse("has no whole number for " + key);
    if (value > greatest) refuse(fmt::format("has {} above {}", key, greatest));
    return value;
  }

  [[noreturn]] void refuse(const std::string& fault) const {
    throw ProtocolError("the header " + quoted(text_) + " " + fault);
  }

 private:
  std::string text_;
  std::string verb_;
  std::map<std::string, std::string> values_;
};

Header reply_header(const Message& message, std::uint64_t id) {
  Header header(message.header);
  constexpr std::array verbs = {"ok", "reject", "full"};
  if (std::ranges::count(verbs, header.verb()) == 0)
    header.refuse("is not 'ok', 'reject' or 'full'");
  if (header.number("id") != id) header.refuse(fmt::format("does not answer request {}", id));
  return header;
}

std::string reason_in(const Message& message) {
  return std::string(as_text(message.body).substr(0, max_reason));
}

std::vector<Step::Kind> parse_steps(const Header& header) {
  std::vector<Step::Kind> steps;
  for (const std::string& name : header.list("steps")) {
    const auto* const found = std::find(step_names.begin() + 1, step_names.end(), name);
    if (found == step_names.end()) header.refuse("names the unknown step " + quoted(name));
    steps.push_back(static_cast<Step::Kind>(found - step_names.begin()));
  }
  if (steps.empty()) header.refuse("names no step after steps=");
  return steps;
}

Option parse_option(const Header& header, const std::string& key) {
  Option option = {key.substr(key.find(':') + 1), header.list(key)};
  const auto is_word = [](std::string_view text) {
    return !text.empty() &&
           std::ranges::all_of(text, [](char letter) { return letter > ' ' && letter <= '~'; });
  };
  if (!is_word(option.name) || option.values.empty() ||
      !std::ranges::all_of(option.values, is_word))
    header.refuse("has an option that is not option:NAME=VALUE,... in printable ASCII");
  return option;
}

std::vector<std::uint64_t> parse_marks(const Header& header, const CallOptions& call,
                                       std::uint64_t output_size) {
  std::vector<std::uint64_t> marks;
  for (const std::string& mark : header.list("marks"))
    marks.push_back(header.parse(mark, "marks", output_size));
  if (const auto flushes = std::ranges::count_if(call.steps, &Step::is_flush);
      std::ssize(marks) != flushes)
    header.refuse(fmt::format("has {} marks= for {} flushes", marks.size(), flushes));
  if (!std::ranges::is_sorted(marks)) header.refuse("has marks= that go down");
  return marks;
}

}  // namespace

Bytes hello_message(std::string_view codec, bool raw) {
  return start_message(fmt::format("hello protocol=1 codec={}{}", codec, raw ? " raw=1" : ""), 0);
}

Content request_message(const Request& request, std::uint64_t id, const Parameters& parameters) {
  CallOptions call = request.call;
  const std::uint64_t limit = call.buffer.value_or(request.max_output);
  // An adapter may allocate what it is told to offer.
  for (std::uint64_t& size : call.input) size = std::min(size, request.input.size() + 1);
  for (std::uint64_t& size : call.output) size = std::min(size, std::max<std::uint64_t>(limit, 1));
  std::string header =
      fmt::format("{} id={} limit={}{}", name_of(request.task), id, limit, words_of(call));
  for (const auto& [name, value] : parameters) header += fmt::format(" param:{}={}", name, value);
  if (request.marker)
    header += fmt::format(" marker={} marked={}", *request.marker, std::min(request.marked, limit));
  if (!request.dictionary.empty())
    header += fmt::format(" dictionary={}", request.dictionary.size());
  if (header.size() > max_header)
    throw UsageError(fmt::format("a request needs a header of over {} bytes", max_header));
  Bytes message = start_message(header, request.dictionary.size() + request.input.size());
  append(message, request.dictionary);
  if (request.input.size() > longest_copied_input)
    return Content(std::move(message)).append(request.input);
  append(message, request.input.bytes());
  return message;
}

std::optional<std::size_t> MessageReader::length_at(std::size_t offset) const {
  if (received_.size() < offset + length_size) return std::nullopt;
  std::size_t length = 0;
  for (std::size_t i = 0; i < length_size; ++i) length = length << 8 | received_[offset + i];
  return length;
}

/// The size of the two lengths and the header, as far as that is known.
std::size_t MessageReader::head_size() const {
  const std::optional<std::size_t> header_size = length_at(0);
  return header_size ? 2 * length_size + *header_size : length_size;
}

void MessageReader::check_header_length(ByteView unread) const {
  const std::size_t size = length_at(0).value_or(1);
  if (size > 0 && size <= max_header) return;
  throw ProtocolError(fmt::format(
      "it wrote {}, which does not start with a header length from 1 to {} in four "
      "big-endian bytes",
      quoted(std::string(as_text(received_)) + std::string(as_text(unread))), max_header));
}

std::optional<Message> MessageReader::add(ByteView chunk) {
  while (received_.size() < head_size()) {
    if (chunk.empty()) return std::nullopt;
    const std::size_t count = std::min(head_size() - received_.size(), chunk.size());
    append(received_, chunk.first(count));
    chunk = chunk.subspan(count);
    check_header_length(chunk);
  }
  const std::size_t header_size = head_size() - 2 * length_size;
  const std::size_t body_size = length_at(length_size + header_size).value_or(0);
  if (!message_) {
    message_ = {std::string(as_text(received_).substr(length_size, header_size)), {}};
    // The limit is on data, and may be less than the reason for a refusal takes.
    if (data_ != nullptr && first_word(message_->header) != "ok") {
      data_ = nullptr;
      max_body_ = std::max(max_body_, longest_reason);
    }
  }
  overlong_ = body_size > max_body_;
  if (overlong_) return std::move(message_);
  const std::size_t left = body_size - message_->body_size();
  if (chunk.size() > left)
    throw ProtocolError("it wrote " + quoted(as_text(chunk).substr(left)) + " after its reply");
  if (data_ == nullptr) {
    append(message_->body, chunk);
  } else {
    data_->write(chunk);
    message_->passed_on += chunk.size();
  }
  return chunk.size() == left ? std::move(message_) : std::nullopt;
}

Capabilities parse_greeting(const Message& message) {
  static const std::map<std::string, bool Capabilities::*> switches = {
      {"decode", &Capabilities::decode},
      {"encode", &Capabilities::encode},
      {"input-chunks", &Capabilities::input_chunks},
      {"output-chunks", &Capabilities::output_chunks},
      {"exact-output", &Capabilities::exact_output},
      {"consumed", &Capabilities::consumed},
      {"dictionary", &Capabilities::dictionary},
      {"flush", &Capabilities::flush},
      {"window-bits", &Capabilities::window_bits},
      {"single-member", &Capabilities::single_member},
      {"chunk-lists", &Capabilities::chunk_lists},
      {"reuse", &Capabilities::reuse},
      {"unfinished", &Capabilities::unfinished},
      {"pause", &Capabilities::pause},
      {"bound", &Capabilities::bound},
      {"header", &Capabilities::header},
      {"marker", &Capabilities::marker},
      {"parameters", &Capabilities::parameters}};
  const Header header(message.header);
  if (header.verb() == "unsupported") {
    throw UsageError("the adapter does not support this codec: " + reason_in(message));
  }
  if (header.verb() != "ready") header.refuse("is neither 'ready' nor 'unsupported'");

  Capabilities capabilities = {.name = printable(reason_in(message)), .has_limit = true};
  for (const auto& [key, value] : header.values()) {
    if (key == "levels") {
      for (const std::string& level : header.list(key))
        capabilities.levels.push_back(static_cast<int>(header.parse(level, key, 99)));
    } else if (key == "steps") {
      capabilities.steps = parse_steps(header);
    } else if (key.starts_with("option:")) {
      capabilities.options.push_back(parse_option(header, key));
    } else if (switches.contains(key) && value.empty()) {
      capabilities.*switches.at(key) = true;
    } else {
      // A misspelt capability would silently lose its tests.
      header.refuse("names the unknown capability " +
                    quoted(value.empty() ? key : key + "=" + value));
    }
  }
  if (!capabilities.decode && !capabilities.encode)
    header.refuse("names neither decode nor encode");
  return capabilities;
}

void check_reply_header(const Message& message, std::uint64_t id) { reply_header(message, id); }

Reply parse_reply(const Message& message, const Request& request, std::uint64_t id,
                  const Capabilities& capabilities) {
  const Header header = reply_header(message, id);
  if (header.verb() == "full") return {.ending = Ending::full};
  if (header.verb() == "reject") {
    return {.ending = Ending::reject,
            .message = reason_in(message),
            .unfinished = capabilities.unfinished &&
                          header.list("unfinished") == std::vector<std::string>{"1"}};
  }

  Reply reply;
  if (request.task == Task::decode && capabilities.consumed)
    reply.consumed = header.number("consumed");
  if (request.task == Task::encode && capabilities.bound) reply.bound = header.number("bound");
  const CallOptions& call = request.call;
  if (call.flush) reply.flushed = header.number("flushed", message.body_size());
  if (!call.steps.empty()) reply.marks = parse_marks(header, call, message.body_size());
  if (call.pause) reply.paused = header.number("paused", message.body_size());
  if (call.header_room) {
    reply.header = {header.number("mtime"), header.hex_bytes("extra"), header.hex_bytes("name"),
                    header.hex_bytes("comment")};
  }
  return reply;
}

}  // namespace lzcheck::conformance
