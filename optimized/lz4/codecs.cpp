#include "optimized/lz4/codecs.hpp"

#include "optimized/lz4/block.hpp"
#include "optimized/lz4/frame.hpp"

namespace lzcheck::optimized::lz4 {
namespace {

using bytewise::Input;
using bytewise::Output;

/// With a dictionary, the data is copied behind it.
auto block_encoder(const Settings& settings) {
  const ByteView dictionary = last_window(settings.dictionary);
  return [start = dictionary.size(), joined = to_bytes(dictionary)](Input& input,
                                                                    Output& output) mutable {
    ByteView window = input.take_all_data("an LZ4 block");
    output.make_room(block_bound(window.size()));
    if (start > 0) {
      joined.resize(start);
      append(joined, window);
      window = joined;
    }
    output.next = encode_block(window, start, output.next);
  };
}

auto block_decoder(const Settings& settings) {
  return [dictionary = last_window(settings.dictionary)](Input& input, Output& output) {
    decode_block({.sequences = input.take_up_to(SIZE_MAX), .dictionary = dictionary}, output);
  };
}

auto frame_decoder(const Settings& settings) {
  return [dictionary = last_window(settings.dictionary)](Input& input, Output& output) {
    decode_frames(input, output, dictionary);
  };
}

}  // namespace

Implementation block_codec() {
  return bytewise::in_all_forms(block_encoder, block_decoder, block_bound);
}

Implementation frame_codec() {
  return bytewise::in_all_forms(frame_encoder, frame_decoder, frame_bound);
}

}  // namespace lzcheck::optimized::lz4
