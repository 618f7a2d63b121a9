#include "bench/formats/deflate/peer_libraries.hpp"
#include "bench/suite/buffer_coders.hpp"
#include "bench/suite/coders.hpp"
#include "bench/suite/format_benchmarks.hpp"
#include "conformance/formats/deflate/framing_of.hpp"
#include "optimized/deflate/decoder.hpp"
#include "optimized/kernels/checksums.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "reference/deflate/checksums.hpp"

namespace lzcheck::bench {
namespace {

using conformance::Codec;

/// None of the libraries has Deflate64.
std::vector<PeerLibrary> libraries_with(const Codec& codec) {
  if (framing_of(codec) == Framing::deflate64) return {};
  return peer_libraries();
}

Peers encoder_peers(const Codec& codec, int level) {
  Peers peers = {{}, {"encode/gzip:" + std::to_string(level) + "/gnu-gzip"}};
  for (const PeerLibrary& library : libraries_with(codec)) {
    if (level > library.highest_level) continue;
    peers.libraries.push_back({library.name, [&codec, library, level](const Files& plain) {
                                 prepare_buffer(plain);
                                 return library.encoder(framing_of(codec), level);
                               }});
  }
  return peers;
}

Peers decoder_peers(const Codec& codec) {
  Peers peers = default_decoder_peers(codec);
  for (const PeerLibrary& library : libraries_with(codec)) {
    peers.libraries.push_back({library.name, [&codec, library](const Files& plain) {
                                 prepare_buffer(plain);
                                 return library.decoder(framing_of(codec));
                               }});
  }
  return peers;
}

/// Decoder::step, between buffers of `chunk_size`.
Coder step_decoder(Framing framing) {
  return [framing, room = Bytes(chunk_size)](ByteView input, Sink& output) mutable {
    optimized::Decoder decoder(framing);
    for (optimized::Decoder::Step step; !step.finished; input = input.subspan(step.consumed)) {
      const bool last = input.size() <= chunk_size;
      step = decoder.step(last ? input : input.first(chunk_size), room, last);
      output.write(ByteView(room).first(step.produced));
    }
  };
}

std::vector<NamedCoder> other_decoders(const Codec& codec) {
  return {{"lzcheck-step", [&codec](const Files&) { return step_decoder(framing_of(codec)); }}};
}

/// The four codecs share their parse, so gzip alone needs all the levels.
bool is_redundant(const Codec& codec, int level) {
  return framing_of(codec) != Framing::gzip && level != 6;
}

void add_checksum(std::vector<BenchmarkTemplate>& all, const std::string& name, Checksum ours,
                  Checksum reference, Checksum PeerLibrary::*theirs) {
  const std::string stem = "checksum/" + name + "/";
  std::vector<std::string> peers;
  for (const PeerLibrary& library : peer_libraries()) {
    all.push_back({peers.emplace_back(stem + library.name), summing(library.*theirs, reference)});
  }
  all.push_back({stem + "lzcheck", summing(ours, reference), peers});
  for (const std::string& level : optimized::simd_levels()) {
    all.push_back(
        {stem + "lzcheck-" + level, at_simd_level(level, summing(ours, reference)), peers});
  }
}

/// On every kind and size of the mixed data, `stem` into a ready buffer is at least as fast as the
/// faster of the libraries, and `mean_goal` times as fast by the geometric mean.
void add_mixed_targets(std::vector<Target>& targets, const std::string& stem, double mean_goal,
                       const std::string& library, const std::string& other_library = "") {
  const auto target_on = [&](const std::string& data, double goal) {
    const auto name = [&](const std::string& coder) { return stem + "/" + coder + "/" + data; };
    return Target{.benchmark = name("lzcheck-buffer"),
                  .baseline = name(library),
                  .goal = goal,
                  .other_baseline = other_library.empty() ? "" : name(other_library)};
  };
  Target mean = target_on("mixed:*", mean_goal);
  for (const std::string& data : mixed_data_names()) {
    mean.parts.emplace_back(target_on(data, 1)).family = stem + " on mixed data";
  }
  targets.push_back(mean);
  targets.insert(targets.end(), mean.parts.begin(), mean.parts.end());
}

}  // namespace

FormatBenchmarks deflate_benchmarks() {
  FormatBenchmarks format = {encoder_peers, decoder_peers, other_decoders, is_redundant};
  add_checksum(
      format.kernels, "crc32", [](ByteView bytes) { return optimized::crc32(bytes); },
      [](ByteView bytes) { return reference::crc32(bytes); }, &PeerLibrary::crc32);
  add_checksum(
      format.kernels, "adler32", [](ByteView bytes) { return optimized::adler32(bytes); },
      [](ByteView bytes) { return reference::adler32(bytes); }, &PeerLibrary::adler32);
  for (const char* const stem : {"decode/deflate", "decode/zlib", "decode/gzip"}) {
    add_mixed_targets(format.targets, stem, 1.25, "libdeflate", "isa-l");
  }
  add_mixed_targets(format.targets, "encode/deflate:6", 1.5, "zlib");
  return format;
}

}  // namespace lzcheck::bench
