#include "conformance/properties/testing/buffer_agreement.hpp"

#include <fmt/core.h>

#include "conformance/properties/testing/decode_result.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance {
namespace {

/// Mapping memory for each call would take most of a fuzzer's time.
class GuardedCopy {
 public:
  ByteBuffer place(ByteView bytes, bool at_end) {
    if (!memory_ || bytes.size() > capacity_) memory_.emplace(capacity_ = 2 * bytes.size() + 1);
    return at_end ? memory_->at_end(bytes) : memory_->at_start(bytes);
  }

 private:
  std::optional<GuardedBytes> memory_;
  std::size_t capacity_ = 0;
};

}  // namespace

Decoded run_guarded(const BufferCoder& coder, ByteView input, std::size_t room, bool at_end) {
  static GuardedCopy inputs;
  static GuardedCopy outputs;
  const ByteBuffer output = outputs.place(Bytes(room, 0xA5), at_end);
  const Written written = coder(inputs.place(input, at_end), output);
  return {to_bytes(output.first(written.size)), written.consumed};
}

std::string buffer_disagreement(const Codec& codec, ByteView stream, const Settings& settings) {
  Settings limited = resolve(codec, settings);
  const BufferCoder decode = codec.optimized.buffer_decoder(limited);
  const auto expected_with = [&](std::size_t room) {
    limited.max_output = std::min<std::uint64_t>(settings.max_output, room);
    return result_of([&] { return codec.reference.decode(stream, limited); });
  };
  const DecodeResult whole = expected_with(SIZE_MAX);
  const std::size_t size = error_in(whole) ? 4 * stream.size() : std::get<0>(whole).data.size();
  for (const std::size_t room : {size, size - (size == 0 ? 0 : 1), size + 100}) {
    const DecodeResult expected = error_in(whole) || room < size ? expected_with(room) : whole;
    for (const std::string& level : optimized::simd_levels()) {
      const optimized::ScopedSimdLevel forced(level);
      for (const bool at_end : {true, false}) {
        if (result_of([&] { return run_guarded(decode, stream, room, at_end); }) != expected)
          return fmt::format("the buffer decoder differs at {}, with room for {}", level, room);
      }
    }
  }
  return "";
}

std::string buffer_encoder_disagreement(const Codec& codec, ByteView data, const Settings& settings,
                                        ByteView stream) {
  const BufferCoder encode = codec.optimized.buffer_encoder(settings);
  const std::size_t bound = codec.optimized.bound(data.size());
  for (const bool at_end : {true, false}) {
    if (run_guarded(encode, data, bound, at_end) != Decoded{to_bytes(stream), data.size()})
      return "the buffer encoder writes another stream";
    run_guarded(encode, data.last(std::min(data.size() / 2, kibibyte)), bound, at_end);
    try {
      encode(data, {});
      return "the buffer encoder accepts a buffer of no bytes";
    } catch (const UsageError&) {
      continue;
    }
  }
  return "";
}

}  // namespace lzcheck::conformance
