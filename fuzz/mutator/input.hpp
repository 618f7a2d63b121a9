#pragma once

#include <array>

#include "conformance/registry/registry.hpp"

namespace lzcheck::fuzz {

/// No engine makes a longer input, and no seed is longer.
inline constexpr std::size_t max_input_size = 16 * kibibyte;

/// The most data that one run decodes or encodes. A run has to be quick, and a slow reference may
/// search its whole window at each byte.
std::size_t max_decoded(const conformance::Codec& codec);
std::size_t max_encoded(const conformance::Codec& codec);

/// What an engine's bytes mean: nine bytes of choices, a dictionary, then the body. Any bytes are
/// an input, and zeros choose the defaults. The corpora are stored in this form.
struct Input {
  std::uint8_t input_chunk = 0;
  std::uint8_t output_chunk = 0;
  std::uint16_t limit = 0;  ///< The output limit plus 1.
  std::uint8_t level = 0;
  std::array<std::uint8_t, 3> parameters = {};
  Bytes dictionary = {};  ///< A recipe, of at most 255 bytes.
  Bytes body = {};

  static Input parse(ByteView bytes);

  /// The input under which a vector's stream gets the vector's verdict, if it is small enough.
  static std::optional<Input> of(const conformance::Codec& codec,
                                 const conformance::Vector& vector);

  Bytes bytes() const;
};

/// From 1 byte to more than any input or output has.
std::size_t chunk_size(std::uint8_t choice);

/// The settings that an input chooses for a codec, with the dictionary that they refer to.
class Chosen {
 public:
  Chosen(const conformance::Codec& codec, const Input& input);
  Chosen(const Chosen&) = delete;
  Chosen& operator=(const Chosen&) = delete;

  const Settings& for_decoding() const { return settings_; }
  Settings for_encoding() const;

 private:
  Bytes dictionary_;
  Settings settings_;
  int level_ = default_level;
};

}  // namespace lzcheck::fuzz
