#include "conformance/bytewise/testing/agreement.hpp"

#include <fmt/core.h>

#include "conformance/grading/grader.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "support/io/null_sink.hpp"
#include "support/samples/draws.hpp"
#include "support/samples/mixed_data.hpp"

namespace lzcheck::conformance::bytewise {
namespace {

std::string encoding_mismatch(Oracle oracle, const Codec& codec, ByteView data,
                              const Settings& settings, std::size_t chunk_size) {
  std::string mismatch = encode_disagreement(codec, data, {.settings = settings}, chunk_size);
  if (!mismatch.empty()) return mismatch;
  const Bytes stream = codec.optimized.encode(data, settings);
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
