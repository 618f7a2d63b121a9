// docs/formats/channel.md, "Messages".
#include <fmt/core.h>

#include <algorithm>

#include "research/channel/carrier.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::Side;

constexpr std::uint8_t message_mark = 0xA0;
constexpr std::size_t message_head_size = 5;
constexpr std::size_t message_check_size = 8;
constexpr std::size_t message_overhead = message_head_size + message_check_size;

std::optional<Bytes> message_in(ByteView stream, ChannelMethod method, Side side) {
  const Bytes head = backend(side).extract(stream, method, message_head_size);
  if (head.size() < message_head_size || (head[0] & 0xF0) != message_mark) return std::nullopt;
  const std::size_t size = message_overhead + number_in(ByteView(head).subspan(1));
  const Bytes frame = backend(side).extract(stream, method, size);
  if (frame.size() < size) return std::nullopt;
  const ByteView checked = ByteView(frame).first(size - message_check_size);
  if (!std::ranges::equal(short_digest(checked, message_check_size),
                          ByteView(frame).last(message_check_size))) {
    return std::nullopt;
  }
  check_version(head[0] & 0x0FU, "the message");
  return to_bytes(checked.subspan(message_head_size));
}

}  // namespace

std::string_view name_of(ChannelMethod method) {
  return method == ChannelMethod::distance ? "distance" : "length";
}

std::optional<std::uint64_t> max_message_size(std::uint64_t channel_bits) {
  if (channel_bits / 8 < message_overhead) return std::nullopt;
  return channel_bits / 8 - message_overhead;
}

Bytes hide(ByteView data, ByteView message, ChannelMethod method, Side side) {
  check_size(message);
  Bytes frame = {message_mark | format_version};
  append_number(frame, message.size(), message_head_size - 1);
  append(frame, message);
  append(frame, short_digest(frame, message_check_size));
  Embedded embedded = carry(data, method, frame, side);
  if (embedded.carried_bits == 8 * frame.size()) return std::move(embedded.file);

  const std::optional<std::uint64_t> room = max_message_size(embedded.carried_bits);
  const std::string shortfall =
      room ? "can carry only " + counted(*room, "byte")
           : fmt::format("can carry no message: its choices hold {}, and an empty one takes {}",
                         counted(embedded.carried_bits, "bit"), 8 * message_overhead);
  throw Refusal(Reason::too_few_choices,
                fmt::format("the message has {}, but by {} the text {}",
                            counted(message.size(), "byte"), name_of(method), shortfall));
}

Bytes reveal(ByteView file, const ReadOptions& options) {
  gunzip(file, options);
  for (const ChannelMethod method : {ChannelMethod::distance, ChannelMethod::length}) {
    if (std::optional<Bytes> message = message_in(past_header(file), method, options.side)) {
      return std::move(*message);
    }
  }
  throw Refusal(Reason::no_message, "there is no message in this file");
}

}  // namespace lzcheck::research::channel
