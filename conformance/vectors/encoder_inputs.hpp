#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/vectors/content.hpp"
#include "conformance/vectors/wanted.hpp"

namespace lzcheck::conformance {

struct Codec;

/// Data that is made to expose a fault in an encoder.
struct EncoderInput {
  std::string name;  ///< "GROUP/CASE"
  std::string description;
  Content data;
  Bytes dictionary = {};  ///< If not empty, the input is only for subjects that take one.

  /// It sits on the edge of a block or a buffer, which each level may handle in code of its own.
  /// Other inputs run at a few levels.
  bool at_every_level = false;
};

/// A sort of data that can be made at any size, to be crossed with settings and call sequences.
struct InputKind {
  std::string_view name;
  Bytes (*make)(std::size_t size, std::uint64_t seed);  ///< Gives exactly `size` bytes.
};

/// Those that every codec gets. None has a dictionary.
std::vector<EncoderInput> generic_encoder_inputs(const Wanted& wanted = {});

/// The generic inputs, then those of the codec's format. Only a codec that takes a dictionary gets
/// inputs with one.
std::vector<EncoderInput> encoder_inputs(const Codec& codec, const Wanted& wanted = {});

/// Past 2^31 and 2^32 bytes.
std::vector<EncoderInput> large_encoder_inputs();

/// The kinds that every codec gets, then those of the codec's format.
std::vector<InputKind> input_kinds(const Codec& codec);

}  // namespace lzcheck::conformance
