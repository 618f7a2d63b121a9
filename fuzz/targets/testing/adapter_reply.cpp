// Whatever an adapter writes is one message or a protocol error, the same in any chunks, and
// what is parsed from it is safe to act on and to print.

#include "conformance/subjects/adapter_protocol.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

constexpr std::size_t max_body = 100;

/// The first line is a header and the rest a body, unless the input asks for its bytes as they are.
Bytes written_for(const Input& input) {
  if (input.level >= 128) return input.body;
  const ByteView text = input.body;
  const std::size_t line = std::min(as_text(text).find('\n'), text.size());
  Bytes written;
  for (const ByteView part : {text.first(line), text.subspan(line)}) {
    for (const int shift : {24, 16, 8, 0}) {
      written.push_back(static_cast<std::uint8_t>(part.size() >> shift));
    }
    append(written, part);
  }
  return written;
}

std::optional<Message> read(ByteView written, std::size_t chunk) {
  MessageReader reader(max_body);
  MemorySource source(written, chunk);
  for (ByteView part = source.next(); !part.empty(); part = source.next()) {
    if (std::optional<Message> message = reader.add(part)) return message;
  }
  return std::nullopt;
}

std::string unprintable(std::string_view text) {
  const bool clean = std::ranges::none_of(text, [](char letter) { return letter == '\x1B'; });
  return clean ? "" : "an adapter's escape character reaches the terminal";
}

std::string check_greeting(const Message& message) {
  try {
    const Capabilities offered = parse_greeting(message);
    if (!offered.decode && !offered.encode) return "an adapter that can do nothing is accepted";
    for (const Option& option : offered.options) {
      if (!unprintable(option.name + option.values.at(0)).empty())
        return "an option is unprintable";
    }
    return unprintable(offered.name);
  } catch (const UsageError& error) {
    return unprintable(error.what());
  }
}

std::string check_reply(const Message& message, bool flushing) {
  const Content nothing;
  Request request = {flushing ? Task::encode : Task::decode, nothing, {}, {}, max_body, {}};
  if (flushing) request.call = {.flush = 1, .steps = {{Step::Kind::sync}}};
  if (!flushing && message.header.size() % 2 == 0) request.call = {.pause = 1, .header_room = 9};
  const Reply reply = parse_reply(message, request, 1, {.consumed = true, .unfinished = true});
  const std::uint64_t last = std::max({reply.flushed.value_or(0), reply.paused.value_or(0),
                                       reply.marks.empty() ? 0 : reply.marks.back()});
  return last > message.body.size() ? "a flush or a pause lies past the end of the output" : "";
}

std::string check(const Input& input) {
  const Bytes written = written_for(input);
  std::optional<Message> whole;
  try {
    whole = read(written, SIZE_MAX);
  } catch (const ProtocolError& error) {
    return unprintable(error.what());
  }
  const std::optional<Message> cut = read(written, chunk_size(input.input_chunk));
  if (whole.has_value() != cut.has_value()) return "a message is whole only in some chunks";
  if (!whole) return "";
  if (whole->header != cut->header || whole->body != cut->body) return "chunks change a message";
  if (whole->body.size() > max_body) return "a body passes its limit";
  try {
    const std::string mismatch = check_greeting(*whole);
    return mismatch.empty() ? check_reply(*whole, input.level % 2 == 1) : mismatch;
  } catch (const ProtocolError& error) {
    return unprintable(error.what());
  }
}

const std::vector<std::string> samples = {
    "ready decode encode input-chunks output-chunks exact-output levels=0,1,9\nzlib 1.2",
    "ready decode consumed dictionary flush window-bits single-member\n",
    "unsupported\nonly gzip",
    "ok id=1 consumed=12 flushed=3 marks=2\ndata",
    "ok id=1 consumed=1 paused=2 mtime=0 name=61 extra=\ndata",
    "ready encode chunk-lists steps=sync,level option:size=1,2 reuse bound\n",
    "reject id=1 unfinished=1\nbad data",
    "full id=1"};

}  // namespace

Target adapter_reply_target() { return {"adapter-reply", check, text_mutator(samples)}; }

}  // namespace lzcheck::fuzz
