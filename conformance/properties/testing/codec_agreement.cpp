#include "conformance/properties/testing/codec_agreement.hpp"

#include <fmt/core.h>

#include "conformance/properties/testing/buffer_agreement.hpp"
#include "conformance/properties/testing/decode_result.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance {
namespace {

std::string describe(const DecodeResult& result) {
  if (const auto* kind = std::get_if<ErrorKind>(&result)) return std::string(name_of(*kind));
  const auto& decoded = std::get<Decoded>(result);
  return fmt::format("{} bytes from {}", decoded.data.size(), decoded.consumed);
}

/// In memory where there is no `chunk_size`.
DecodeResult decode(const Codec& codec, ByteView stream, Coding coding, Side side,
                    std::optional<std::size_t> chunk_size = {}) {
  coding.side = side;
  return result_of([&] {
    if (!chunk_size) return decompress(codec, stream, coding);
    Decoded decoded;
    MemorySource input(stream, *chunk_size);
    MemorySink output(decoded.data);
    decoded.consumed = decompress(codec, input, output, coding);
    return decoded;
  });
}

Bytes encode(const Codec& codec, ByteView data, Coding coding, Side side,
             std::optional<std::size_t> chunk_size = {}) {
  coding.side = side;
  if (!chunk_size) return compress(codec, data, coding);
  Bytes stream;
  MemorySource input(data, *chunk_size);
  MemorySink output(stream);
  compress(codec, input, output, coding);
  return stream;
}

std::string optimized_disagreement(const Codec& codec, ByteView stream, const Coding& coding,
                                   std::size_t chunk_size, const DecodeResult& expected) {
  const auto differs = [&](const DecodeResult& actual, std::string_view how) {
    return fmt::format("{} decodes to {} by the reference, but to other {} {}", codec.name,
                       describe(expected), describe(actual), how);
  };
  GuardedBytes guarded(stream.size());
  for (const std::string& level : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel forced(level);
    const DecodeResult actual = decode(codec, guarded.at_end(stream), coding, Side::optimized);
    if (actual != expected) return differs(actual, "at " + level);
  }
  if (codec.optimized.buffer_decoder) {
    const auto* const whole = std::get_if<Decoded>(&expected);
    const BufferCoder coder = codec.optimized.buffer_decoder(coding.settings);
    const auto run = [&](ByteView input, std::size_t room) {
      return result_of([&] { return run_guarded(coder, input, room, true); });
    };
    const std::size_t room = whole != nullptr ? whole->data.size() : 4 * stream.size();
    run(stream.first(stream.size() / 2), room);  // Leaves it in the middle of a stream.
    const DecodeResult actual = run(stream, room);
    // The data before a fault may be longer than the room that was guessed for it.
    const bool lacks_room = whole == nullptr && error_in(actual) == ErrorKind::output_limit;
    if (actual != expected && !lacks_room) return differs(actual, "in a buffer");
  }
  const DecodeResult actual = decode(codec, stream, coding, Side::optimized, chunk_size);
  return actual == expected ? "" : differs(actual, fmt::format("in chunks of {}", chunk_size));
}

}  // namespace

std::string decode_disagreement(const Codec& codec, ByteView stream, const Coding& coding,
                                std::size_t chunk_size) {
  return optimized_disagreement(codec, stream, coding, chunk_size,
                                decode(codec, stream, coding, Side::reference, chunk_size));
}

std::string encode_disagreement(const Codec& codec, ByteView data, const Coding& coding,
                                std::size_t chunk_size) {
  const Side author = coding.settings.level == max_level ? Side::optimized : Side::reference;
  const Bytes stream = encode(codec, data, coding, author, chunk_size);
  GuardedBytes guarded(data.size());
  for (const std::string& level : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel forced(level);
    if (encode(codec, guarded.at_end(data), coding, Side::optimized) != stream)
      return fmt::format("{} encodes to other bytes at {}", codec.name, level);
  }
  if (encode(codec, data, coding, Side::optimized, chunk_size) != stream) {
    return fmt::format("{} encodes to other bytes in chunks of {}", codec.name, chunk_size);
  }
  if (codec.optimized.buffer_encoder) {
    std::string mismatch = buffer_encoder_disagreement(codec, data, coding.settings, stream);
    if (!mismatch.empty()) return mismatch;
  }
  const DecodeResult original = Decoded{to_bytes(data), stream.size()};
  const DecodeResult restored = decode(codec, stream, coding, Side::reference);
  if (restored != original)
    return fmt::format("{}: {} come back as other {}", codec.name, describe(original),
                       describe(restored));
  return optimized_disagreement(codec, stream, coding, chunk_size, original);
}

bool marks_its_end(const Codec& codec, bool raw) {
  return codec.traits.marks_its_end || (codec.uses_container() && !raw);
}

std::string misread_cut(const Codec& codec, ByteView data, bool raw) {
  const auto is_allowed = [&](const DecodeResult& result) {
    if (marks_its_end(codec, raw)) return error_in(result) == ErrorKind::truncated;
    const auto* decoded = std::get_if<Decoded>(&result);
    return decoded == nullptr || (decoded->data.size() < data.size() &&
                                  as_text(data).starts_with(as_text(decoded->data)));
  };
  const Bytes stream = compress(codec, data, {.raw = raw});
  for (std::size_t size = 0; size < stream.size(); ++size) {
    for (const Side side : {Side::reference, Side::optimized}) {
      const DecodeResult result = decode(codec, ByteView(stream).first(size), {.raw = raw}, side);
      if (is_allowed(result)) continue;
      return fmt::format("{}: the first {} of {} bytes decode to {} on the {} side", codec.name,
                         size, stream.size(), describe(result), name_of(side));
    }
  }
  return "";
}

}  // namespace lzcheck::conformance
