#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "conformance/vectors/vector.hpp"

// Literals and matches, apart from how a format spells them. The vectors, the fuzzer and `assemble`
// build the streams of the byte-aligned formats from these. Nothing here decodes.
namespace lzcheck::conformance::bytewise {

/// What a decoder without the check makes of a match with offset 0, or one that reaches too far.
enum class Reading {
  zeros,
  nothing,
  nearest,  ///< It copies with the nearest offset that is legal.
  earlier,  ///< It copies from the blocks or frames before, and zeros before those.
};

/// Literals, and then a match unless `length` is 0.
struct Phrase {
  Bytes literals = {};
  std::uint32_t length = 0;
  std::uint32_t offset = 0;
  std::optional<Reading> fault = {};  ///< Set if the offset is wrong on purpose.

  /// For a format with several spellings: at least so many bytes hold the count and the offset.
  std::uint8_t count_width = 0;
  std::uint8_t offset_width = 0;
};

using Phrases = std::vector<Phrase>;

/// Of the data that they stand for.
std::uint64_t size_of(const Phrases& phrases);

/// Appends the data to `output`. Matches may reach back to its byte `first`, and on into
/// `dictionary`. One that reaches further by mistake throws std::logic_error.
void play(const Phrases& phrases, Bytes& output, std::size_t first, ByteView dictionary = {});

/// Writes phrases as a sentence: `Script{}.literals("ab").match(10, 2)`.
class Script {
 public:
  /// `history` bytes of earlier blocks or of a dictionary are in reach.
  explicit Script(std::uint64_t history = 0) : reach_(history) {}

  Script& literals(ByteView bytes);
  Script& literals(std::string_view text) { return literals(as_bytes(text)); }
  Script& match(std::uint64_t length, std::uint64_t offset);
  Script& bad_match(std::uint64_t length, std::uint64_t offset, Reading reading);

  /// Adds exactly `size` bytes in short phrases with near matches. They vary enough that a later
  /// match from the wrong place changes the output.
  Script& fill(std::uint64_t size);

  /// Sets the widths of the last phrase.
  Script& spelled(unsigned count_width, unsigned offset_width);

  std::uint64_t reach() const { return reach_; }
  operator Phrases() const { return phrases_; }

 private:
  /// The last phrase, or a new one if that has its match.
  Phrase& open_phrase();

  Phrases phrases_;
  std::uint64_t reach_;
};

/// All that a decoder is given, and the output that it stands for.
struct Built {
  Content stream = {};
  Content output = {};
  Level level = Level::must;  ///< At which a decoder is held to accept it, if it has no fault.
  Bytes dictionary = {};
  bool has_several_members = false;
  std::uint64_t trailing = 0;

  /// Its first `size` bytes. The output stays, as that is what a caller would expect.
  Built cut(std::uint64_t size) const;

  /// With bytes after it that are no part of it.
  Built trailed_by(Bytes more) const;
};

}  // namespace lzcheck::conformance::bytewise
