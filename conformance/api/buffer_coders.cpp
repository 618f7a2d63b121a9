#include <fmt/core.h>

#include <algorithm>

#include "conformance/api/coding_of.hpp"
#include "conformance/container/layout.hpp"

namespace lzcheck {

/// A codec with checked options, and the dictionary that they refer to.
struct OwnedCoding {
  OwnedCoding(std::string_view name, const Options& options)
      : codec(conformance::find_codec(name)),
        dictionary(to_bytes(options.dictionary)),
        coding(coding_of(options)) {
    coding.settings.dictionary = dictionary;
    coding.settings = conformance::resolve(codec, coding.settings);
  }
  OwnedCoding(const OwnedCoding&) = delete;
  OwnedCoding& operator=(const OwnedCoding&) = delete;

  const conformance::Codec& codec;
  Bytes dictionary;
  conformance::Coding coding;

  /// Empty if this side has none. Its output is then made in memory, and copied.
  BufferCoder in_place;
};

namespace {

/// A frame of the container has room for a payload of 8 times its data, and that is the bound of a
/// bare payload too. The rest covers the headers of both.
std::size_t container_bound(std::size_t data_size) {
  constexpr std::size_t expansion = conformance::container::max_frame_payload / max_frame_data;
  return expansion * data_size + kibibyte * (data_size / max_frame_data + 1);
}

}  // namespace

struct Compressor::State : OwnedCoding {
  using OwnedCoding::OwnedCoding;
};

Compressor::Compressor(std::string_view codec, const Options& options)
    : state_(std::make_unique<State>(codec, options)) {
  const Implementation& side = conformance::implementation(state_->codec, state_->coding.side);
  if (side.buffer_encoder) state_->in_place = side.buffer_encoder(state_->coding.settings);
}

Compressor::Compressor(Compressor&&) noexcept = default;
Compressor& Compressor::operator=(Compressor&&) noexcept = default;
Compressor::~Compressor() = default;

std::size_t Compressor::bound(std::size_t data_size) const {
  if (data_size > SIZE_MAX / 16) return SIZE_MAX;  // No bound overflows below that.
  // Both sides write the same bytes, so they share a bound.
  const auto own_bound = state_->codec.optimized.bound;
  return own_bound != nullptr ? own_bound(data_size) : container_bound(data_size);
}

std::size_t Compressor::compress(ByteView data, ByteBuffer buffer) {
  const auto require = [&](std::size_t size) {
    if (size <= buffer.size()) return;
    throw BufferTooSmall(fmt::format("the buffer's size is {}, but {} needs {} for this data",
                                     buffer.size(), state_->codec.name, size));
  };
  if (state_->in_place) {
    require(bound(data.size()));
    return state_->in_place(data, buffer).size;
  }
  const Bytes stream = conformance::compress(state_->codec, data, state_->coding);
  require(stream.size());
  std::ranges::copy(stream, buffer.begin());
  return stream.size();
}

struct Decompressor::State : OwnedCoding {
  using OwnedCoding::OwnedCoding;

  Written decode_and_copy(ByteView stream, ByteBuffer buffer) const {
    conformance::Coding limited = coding;
    limited.settings.max_output =
        std::min<std::uint64_t>(coding.settings.max_output, buffer.size());
    const Decoded decoded = conformance::decompress(codec, stream, limited);
    std::ranges::copy(decoded.data, buffer.begin());
    return {decoded.data.size(), decoded.consumed};
  }
};

Decompressor::Decompressor(std::string_view codec, const Options& options)
    : state_(std::make_unique<State>(codec, options)) {
  Settings& settings = state_->coding.settings;
  if (options.raw && state_->codec.uses_container()) {
    settings.max_output = std::min<std::uint64_t>(settings.max_output, max_payload_data);
  }
  const Implementation& side = conformance::implementation(state_->codec, state_->coding.side);
  if (side.buffer_decoder) state_->in_place = side.buffer_decoder(settings);
}

Decompressor::Decompressor(Decompressor&&) noexcept = default;
Decompressor& Decompressor::operator=(Decompressor&&) noexcept = default;
Decompressor::~Decompressor() = default;

Written Decompressor::decompress(ByteView stream, ByteBuffer buffer) {
  try {
    return state_->in_place ? state_->in_place(stream, buffer)
                            : state_->decode_and_copy(stream, buffer);
  } catch (const DataError& error) {
    const bool buffer_is_the_limit = buffer.size() < state_->coding.settings.max_output;
    if (error.kind() != ErrorKind::output_limit || !buffer_is_the_limit) throw;
    throw BufferTooSmall(
        fmt::format("the data is longer than the buffer, whose size is {}", buffer.size()));
  }
}

}  // namespace lzcheck
