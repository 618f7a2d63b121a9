#include "reference/recycling/encode.hpp"

#include <algorithm>
#include <deque>

#include "reference/payload_size.hpp"

namespace lzcheck::reference::recycling {
namespace {

/// Stored blocks recycle nothing, so they stay under any limit on pending bits.
Bits stored_blocks(ByteView data) {
  Bits bits;
  BitAppender sink(bits);
  while (!data.empty()) {
    const ByteView block = data.first(std::min<std::size_t>(data.size(), 65535));
    data = data.subspan(block.size());
    write_block_header(sink, data.empty(), BlockType::stored);
    write_stored_data(sink, block);
  }
  return bits;
}

}  // namespace

Resolution resolve(ByteView data, const std::vector<Message>& messages, const Bits& end) {
  std::deque<bool> stream(end.begin(), end.end());
  std::size_t zeros_past_end = 0;
  std::size_t most_pending = 0;
  // The peak number of pending recycled bits that the decompressor will reach from this point of
  // the stream on, counting only bits recycled from here on. Extracted bits raise it, and written
  // bits lower it, down to 0.
  std::size_t pending = 0;
  const auto extract = [&] {
    most_pending = std::max(most_pending, ++pending);
    if (stream.empty()) {
      stream.push_back(false);
      ++zeros_past_end;
    }
    const bool bit = stream.front();
    stream.pop_front();
    return bit;
  };
  const auto prepend = [&](const Bits& bits) {
    for (auto bit = bits.rbegin(); bit != bits.rend(); ++bit) stream.push_front(*bit);
    pending -= std::min(pending, bits.size());
  };
  for (auto message = messages.rbegin(); message != messages.rend(); ++message) {
    if (message->is_match()) {
      // s[i+1] = e_jn t: the bits that come next choose the distance, and so need not be sent.
      const Choice choice = message->choice(data);
      const std::size_t j = choice.code.read(extract);
      // s[i] = w_j t
      prepend(message->code->codeword(choice.distances[j]));
    }
    prepend(message->known);
  }
  return {Bits(stream.begin(), stream.end()), zeros_past_end, most_pending};
}

Bytes encode(ByteView data, const RecyclingDesign& design) {
  check_payload_size(data);
  const Resolution resolution = resolve(data, find_messages(data, design));
  const bool decodable = resolution.most_pending <= design.pending_limit;
  return packed(decodable ? resolution.stream : stored_blocks(data));
}

}  // namespace lzcheck::reference::recycling
