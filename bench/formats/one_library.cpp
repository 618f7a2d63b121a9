#include "bench/formats/one_library.hpp"

#include <fmt/core.h>

#include "bench/suite/buffer_coders.hpp"
#include "bench/suite/coders.hpp"

namespace lzcheck::bench {
namespace {

using conformance::Codec;
using MakeCoder = Coder (*)();

Peers peers_among(const std::string& library, const std::vector<LibraryCodec>& codecs,
                  const Codec& codec, MakeCoder LibraryCodec::*make) {
  const auto found = std::ranges::find(codecs, codec.name, &LibraryCodec::codec);
  if (found == codecs.end()) return {};
  const auto prepared = [make = *found.*make](const Files& plain) {
    prepare_buffer(plain);
    return make();
  };
  return {{{library, prepared}}, {}};
}

Preparation decoding_streams_of(MakeCoder encoder, const std::function<Coder()>& decoder) {
  return [=](const Files& plain) {
    prepare_buffer(plain);
    const Coder encode = encoder();
    const auto streams = std::make_shared<Files>();
    for (const Bytes& file : plain) {
      MemorySink stream(streams->emplace_back());
      encode(file, stream);
    }
    Job job = decoding_job(decoder(), *streams, plain);
    job.run = [streams, run = job.run](std::int64_t iterations) { return run(iterations); };
    return job;
  };
}

void add_library_targets(std::vector<Target>& targets, const std::string& stem,
                         const std::string& library, double goal) {
  const auto add = [&](const std::string& data, const std::string& family) {
    targets.push_back({fmt::format("{}/lzcheck-buffer/{}", stem, data),
                       fmt::format("{}/{}/{}", stem, library, data), goal, std::nullopt, family});
  };
  add("calgary", "");
  for (const char* const data : {"mixed", "mixed-64KiB", "mixed-4KiB", "mixed-300B"})
    add(data, stem + " on mixed data");
}

}  // namespace

FormatBenchmarks beside_library(const std::string& library,
                                const std::vector<LibraryCodec>& codecs) {
  FormatBenchmarks format;
  format.encoder_peers = [=](const Codec& codec, int) {
    return peers_among(library, codecs, codec, &LibraryCodec::encoder);
  };
  format.decoder_peers = [=](const Codec& codec) {
    return peers_among(library, codecs, codec, &LibraryCodec::decoder);
  };
  for (const LibraryCodec& theirs : codecs) {
    const Codec& codec = conformance::find_codec(theirs.codec);
    const std::string stem = fmt::format("decode/{}:{}", codec.name, library);
    const std::string baseline = fmt::format("{}/{}", stem, library);
    format.kernels.push_back({baseline, decoding_streams_of(theirs.encoder, theirs.decoder)});
    format.kernels.push_back(
        {stem + "/lzcheck-buffer",
         decoding_streams_of(theirs.encoder, [&codec] { return buffer_decoder(codec); }),
         {baseline},
         true});
    add_library_targets(format.targets, "encode/" + codec.name, library, 1);
    add_library_targets(format.targets, "decode/" + codec.name, library, theirs.decoding_goal);
    add_library_targets(format.targets, stem, library, theirs.decoding_goal);
  }
  return format;
}

}  // namespace lzcheck::bench
