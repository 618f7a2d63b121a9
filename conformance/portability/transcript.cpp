// Prints a digest of each vector as it is built, of the result of decoding it, and of what the
// encoders write. Builds that print the same have the same bytes. It needs none of the libraries
// that a cross build lacks.

#include <fmt/core.h>

#include <cstdio>

#include "conformance/registry/coding.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/encoder_inputs.hpp"
#include "optimized/kernels/simd_level.hpp"

namespace lzcheck::conformance {
namespace {

/// The most data that a side is given, so that a run under an emulator takes about a minute.
struct SizeLimits {
  std::uint64_t decode;
  std::uint64_t encode;       ///< At the default level.
  std::uint64_t every_level;  ///< At the other levels, except `max`.
  std::uint64_t at_max;
};
constexpr SizeLimits optimized_limits = {no_output_limit, 140 * kibibyte, 40 * kibibyte,
                                         4 * kibibyte};
constexpr SizeLimits reference_limits = {40 * kibibyte, kibibyte, kibibyte, 0};

/// FNV-1a.
std::string digest_of(ByteView bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const std::uint8_t byte : bytes) hash = (hash ^ byte) * 0x100000001B3;
  return fmt::format("{}:{:016x}", bytes.size(), hash);
}

void transcribe(const Codec& codec, const Vector& vector, Side side) {
  const Bytes stream = vector.stream.bytes();
  const Coding coding = {.side = side, .raw = vector.has(Flag::raw), .settings = vector.settings()};
  bool is_right = false;
  std::string outcome;
  try {
    const Decoded decoded = decompress(codec, stream, coding);
    is_right = vector.expect == Expect::accept && decoded.data == vector.output.bytes() &&
               decoded.consumed == stream.size() - vector.trailing;
    outcome = digest_of(decoded.data);
  } catch (const DataError& error) {
    is_right = vector.expect == Expect::reject && error.kind() == vector.error;
    outcome = fmt::format("{}@{}", name_of(error.kind()), error.bit_offset());
  }
  if (!is_right) throw std::runtime_error(vector.id + " is decoded wrongly: " + outcome);
  fmt::print("decode {} {} {}\n", vector.id, digest_of(stream), outcome);
}

void transcribe(const Codec& codec, const EncoderInput& input, Side side, int level) {
  const Bytes data = input.data.bytes();
  const Coding coding = {.side = side,
                         .settings = {.level = level, .dictionary = input.dictionary}};
  const Bytes stream = compress(codec, data, coding);
  if (decompress(codec, stream, {.side = side, .settings = {.dictionary = input.dictionary}})
          .data != data) {
    throw std::runtime_error(
        fmt::format("{}:{} does not restore {}", codec.name, level, input.name));
  }
  fmt::print("encode {}:{}/{} {} {}\n", codec.name, level, input.name, digest_of(data),
             digest_of(stream));
}

void transcribe(Side side) {
  const SizeLimits& limits = side == Side::optimized ? optimized_limits : reference_limits;
  for (const Codec& codec : all_codecs()) {
    for (const Vector& vector : every_vector_of(codec, false)) {
      if (std::max(vector.stream.size(), vector.output.size()) > limits.decode) continue;
      transcribe(codec, vector, side);
    }
    for (const EncoderInput& input : encoder_inputs(codec)) {
      if (input.data.size() <= limits.encode) transcribe(codec, input, side, default_level);
      for (const int level : codec.levels) {
        const std::uint64_t most = level == max_level ? limits.at_max : limits.every_level;
        if (most > 0 && input.data.size() <= most) transcribe(codec, input, side, level);
      }
    }
  }
}

}  // namespace
}  // namespace lzcheck::conformance

int main(int argc, char** argv) try {
  using namespace lzcheck;
  optimized::force_simd_level_from_environment();
  const std::string_view task = argc == 2 ? argv[1] : "";
  if (task == "level") {
    std::puts(optimized::simd_level().c_str());
  } else if (task == "optimized" || task == "reference") {
    conformance::transcribe(task == "optimized" ? conformance::Side::optimized
                                                : conformance::Side::reference);
  } else {
    throw UsageError("give one of: optimized, reference, level");
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "lzcheck-transcript: %s\n", error.what());
  return 1;
}
