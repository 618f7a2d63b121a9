#include <fmt/core.h>

#include "bench/suite/format_benchmarks.hpp"
#include "bench/suite/peer_programs.hpp"
#include "support/process/process.hpp"

// The well-known programs that every format is measured against.
namespace lzcheck::bench {

std::vector<BenchmarkTemplate> program_benchmarks() {
  std::vector<BenchmarkTemplate> all;
  const auto add = [&all](const std::string& name, auto job, const Program& encoder,
                          const Program& decoder) {
    if (!is_installed(encoder[0]) || !is_installed(decoder[0])) return;
    all.push_back({name, [=](const Files& plain) { return job(encoder, decoder, plain); }});
  };
  const Program gzip_decoder = {"gzip", "-dc"};
  for (int level = 1; level <= 9; ++level) {
    add(fmt::format("encode/gzip:{}/gnu-gzip", level), program_encoding_job,
        {"gzip", fmt::format("-{}nc", level)}, gzip_decoder);
  }
  add("encode/gzip/zopfli", program_encoding_job, {"zopfli", "-c"}, gzip_decoder);
  add("encode/xz:6/xz", program_encoding_job, {"xz", "-6c", "-T1"}, {"xz", "-dc"});
  add("decode/gzip/gnu-gzip", program_decoding_job, {"gzip", "-6nc"}, gzip_decoder);
  return all;
}

Peers default_encoder_peers(const conformance::Codec& /*codec*/, int level) {
  return {{},
          {"encode/gzip:9/gnu-gzip", level == max_level ? "encode/gzip/zopfli" : "encode/xz:6/xz"}};
}

Peers default_decoder_peers(const conformance::Codec& /*codec*/) {
  return {{}, {"decode/gzip/gnu-gzip"}};
}

}  // namespace lzcheck::bench
