#include "conformance/bytewise/testing/agreement.hpp"

#include <fmt/core.h>

#include "conformance/grading/grader.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "conformance/properties/testing/decode_result.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/io/null_sink.hpp"
#include "support/samples/draws.hpp"
#include "support/samples/mixed_data.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance::bytewise {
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

DecodeResult run_guarded(const BufferCoder& coder, ByteView input, std::size_t room, bool at_end) {
  static GuardedCopy inputs;
  static GuardedCopy outputs;
  return result_of([&] {
    const ByteBuffer output = outputs.place(Bytes(room, 0xA5), at_end);
    const Written written = coder(inputs.place(input, at_end), output);
    return Decoded{to_bytes(output.first(written.size)), written.consumed};
  });
}

std::string encoding_mismatch(Oracle oracle, const Codec& codec, ByteView data,
                              const Settings& settings, std::size_t chunk_size) {
  std::string mismatch = encode_disagreement(codec, data, {.settings = settings}, chunk_size);
  if (!mismatch.empty()) return mismatch;
  const Bytes stream = codec.optimized.encode(data, settings);
  const BufferCoder encode = codec.optimized.buffer_encoder(settings);
  for (const bool at_end : {true, false}) {
    if (run_guarded(encode, data, codec.optimized.bound(data.size()), at_end) !=
        DecodeResult(Decoded{stream, data.size()}))
      return "the buffer encoder writes another stream";
  }
  NullSink decoded;
  if (const auto fault = grade(codec, false, stream, decoded, settings).encoder_fault)
    return fault->detail;
  mismatch = buffer_disagreement(codec, stream, settings);
  return mismatch.empty() ? oracle_disagreement(oracle, codec, stream, settings) : mismatch;
}

}  // namespace

std::string oracle_disagreement(Oracle oracle, const Codec& codec, ByteView stream,
                                const Settings& settings) {
  if (oracle == nullptr) return "";
  Bytes data;
  MemorySink sink(data);
  const Grade ours = grade(codec, false, stream, sink, settings);
  if (ours.error) {
    if (ours.level != Level::must || ours.error->kind() == ErrorKind::output_limit) return "";
    const std::size_t room = data.size() + 256 * std::min(stream.size(), kibibyte);
    return oracle(codec, stream, settings.dictionary, room)
               ? "the library accepts it: " + ours.error->describe()
               : "";
  }
  const std::optional<Bytes> theirs = oracle(codec, stream, settings.dictionary, data.size());
  if (!theirs) return ours.level == Level::may ? "" : "the library refuses it";
  return theirs == data ? "" : "the library decodes it to other data";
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
      if (run_guarded(decode, stream, room, true) != expected ||
          run_guarded(decode, stream, room, false) != expected)
        return fmt::format("the buffer decoder differs at {}, with room for {}", level, room);
    }
  }
  return "";
}

PropertyCase encoding_case(Oracle oracle, const Codec& codec, std::size_t size, Random& random) {
  Parameters parameters;
  std::string choices;
  for (const Parameter& parameter : codec.parameters) {
    const std::size_t value = random.between(parameter.least, parameter.greatest);
    // The least values give short blocks and a frame that the libraries read.
    parameters[parameter.name] =
        one_in(2, random) ? parameter.least : static_cast<std::uint32_t>(value);
    choices += fmt::format("{}={} ", parameter.name, parameters[parameter.name]);
  }
  const Bytes data =
      one_in(2, random) ? random_data(size, random) : any_of(mixed_kinds, random).make(size);
  Bytes dictionary;
  if (codec.traits.takes_dictionary && one_in(3, random))
    dictionary = any_run_of(data, size, random);
  const std::size_t chunk_size = 1 + boundary_biased(100000, random);
  return {data,
          [=, &codec](ByteView input) {
            Settings settings;
            settings.dictionary = dictionary;
            settings.parameters = parameters;
            return encoding_mismatch(oracle, codec, input, settings, chunk_size);
          },
          fmt::format("{}dictionary={} chunk-size={}", choices, dictionary.size(), chunk_size)};
}

std::string excess_over_peer(const Codec& codec, std::size_t (*peer_size)(ByteView data)) {
  for (const DataKind& kind : mixed_kinds) {
    const Bytes data = kind.make(mebibyte);
    for (const std::size_t piece : {std::size_t{300}, 4 * kibibyte, 64 * kibibyte, mebibyte}) {
      std::size_t ours = 0;
      std::size_t theirs = 0;
      for (std::size_t at = 0; at + piece <= data.size(); at += piece) {
        ours += codec.optimized.encode(ByteView(data).subspan(at, piece), {}).size();
        theirs += peer_size(ByteView(data).subspan(at, piece));
      }
      if (100 * ours > 101 * theirs)
        return fmt::format("{} in pieces of {}: {} bytes to {}", kind.name, piece, ours, theirs);
    }
  }
  return "";
}

}  // namespace lzcheck::conformance::bytewise
