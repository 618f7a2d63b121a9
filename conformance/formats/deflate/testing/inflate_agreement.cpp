#include "conformance/formats/deflate/testing/inflate_agreement.hpp"

#include <fmt/core.h>

#include <array>
#include <stdexcept>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "conformance/properties/testing/buffer_agreement.hpp"
#include "lzcheck/error.hpp"
#include "optimized/deflate/decode.hpp"
#include "optimized/deflate/decoder.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "reference/deflate/decode.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance {
namespace {

struct Outcome {
  Bytes data;
  std::string ending;
  bool refused = false;
};

/// `decode` appends to its argument, and returns the count consumed.
Outcome outcome_of(const std::function<std::uint64_t(Bytes&)>& decode) {
  Outcome outcome;
  try {
    outcome.ending = fmt::format("{} consumed", decode(outcome.data));
  } catch (const DataError& error) {
    outcome.ending = fmt::format("{} at bit {}", name_of(error.kind()), error.bit_offset());
    outcome.refused = true;
  }
  return outcome;
}

/// Each chunk ends at a guard page and replaces the one before.
class GuardedSource final : public Source {
 public:
  GuardedSource(ByteView stream, std::size_t chunk_size)
      : source_(stream, chunk_size), memory_(stream.size()) {}

  ByteView next() override { return memory_.at_end(source_.next()); }

 private:
  MemorySource source_;
  GuardedBytes memory_;
};

std::uint64_t decode_in_steps(optimized::Decoder decoder, ByteView stream, Chunking chunking,
                              Bytes& data) {
  Random random(stream.size());
  GuardedBytes memory(stream.size());
  Bytes room(chunking.output);
  ByteView rest = stream;
  for (bool finished = false; !finished;) {
    const std::size_t offered = std::min(rest.size(), random.between(0, chunking.input));
    const bool last = offered == rest.size();
    const ByteBuffer output = ByteBuffer(room).last(random.between(0, room.size()));
    const auto step = decoder.step(memory.at_end(rest.first(offered)), output, last);
    const bool idle = step.consumed == 0 && step.produced == 0 && !step.finished;
    if (idle && (offered > 0 || last) && !output.empty()) {
      throw std::logic_error("a step with input and room does nothing");
    }
    append(data, output.first(step.produced));
    rest = rest.subspan(step.consumed);
    finished = step.finished;
  }
  return stream.size() - rest.size();
}

}  // namespace

Chunking random_chunking(Random& random) {
  constexpr std::array<std::size_t, 6> sizes = {1, 3, 30, 300, 5000, 400000};
  return {sizes[random.below(sizes.size())], sizes[random.below(sizes.size())]};
}

std::string inflate_disagreement(Framing framing, ByteView stream, const Settings& settings,
                                 Chunking chunking) {
  const Outcome expected = outcome_of([&](Bytes& data) {
    MemorySource source(stream);
    MemorySink sink(data);
    return reference::decode(framing, source, sink, settings);
  });
  // Room far beyond the data only costs time.
  chunking.output = std::min(chunking.output, 4 * expected.data.size() + 4 * kibibyte);
  const auto one_shot = [&](Bytes& data) {
    GuardedBytes memory(stream.size());
    if (expected.refused) data = expected.data;  // A refusal in one shot has no data to compare.
    Decoded decoded = optimized::decode(framing, memory.at_end(stream), settings);
    data = std::move(decoded.data);
    return decoded.consumed;
  };
  const auto streamed = [&](Bytes& data) {
    GuardedSource source(stream, chunking.input);
    MemorySink sink(data);
    return optimized::decode(framing, source, sink, settings);
  };
  const auto stepped = [&](Bytes& data) {
    return decode_in_steps(optimized::Decoder(framing, settings), stream, chunking, data);
  };
  // One decoder serves all the calls, so each finds it as another stream or a fault left it.
  const BufferCoder buffer_decoder = optimized::buffer_decoder(framing, settings);
  const auto buffered = [&](std::size_t extra_room, bool at_end) {
    return outcome_of([&](Bytes& data) {
      if (expected.refused) data = expected.data;
      Decoded decoded =
          run_guarded(buffer_decoder, stream, expected.data.size() + extra_room, at_end);
      data = std::move(decoded.data);
      return decoded.consumed;
    });
  };
  for (const std::string& level : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel forced(level);
    for (const auto& [way, got] :
         {std::pair{"in one shot", outcome_of(one_shot)},
          std::pair{"streamed", outcome_of(streamed)}, std::pair{"in steps", outcome_of(stepped)},
          std::pair{"in an exact buffer", buffered(0, true)},
          std::pair{"in an ample buffer", buffered(9 * kibibyte, false)}}) {
      if (got.data == expected.data && got.ending == expected.ending) continue;
      return fmt::format("{} at {}: {} bytes and {}; the reference has {} bytes and {}", way, level,
                         got.data.size(), got.ending, expected.data.size(), expected.ending);
    }
  }
  return "";
}

std::string zlib_disagreement(Framing framing, ByteView stream, const Settings& settings) {
  const std::optional<Decoded> theirs = zlib_decode(framing, stream, settings);
  try {
    return optimized::decode(framing, stream, settings) == theirs ? "" : "zlib refuses or differs";
  } catch (const DataError& error) {
    return theirs ? "zlib accepts, but " + error.describe() : "";
  }
}

}  // namespace lzcheck::conformance
