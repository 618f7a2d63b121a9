#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/vectors/content.hpp"
#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::conformance {

/// How much a miss weighs, heaviest first.
enum class Level {
  must,    ///< The specification demands it.
  should,  ///< The specification is silent or lenient; its best-known library does it.
  may,     ///< Good implementations differ.
};

enum class Expect { accept, reject };

/// A circumstance that some subjects cannot meet or choose not to.
enum class Flag {
  multi_member,    ///< The verdict depends on reading past the first member or frame.
  trailing_bytes,  ///< Bytes that are no part of the stream follow it.
  known_leniency,  ///< Respected decoders accept this invalid stream on purpose.
  large,           ///< Gigabytes of stream or output: only under `--large`.
  raw,             ///< A container codec's bare payload: only under `--raw`.
};

std::string_view name_of(Level level);
std::string_view name_of(Expect expect);
std::string_view name_of(Flag flag);

/// One stream, and what a decoder has to do with it.
struct Vector {
  std::string id = {};           ///< Stable: "CODEC/FAMILY/CASE", in lower case with hyphens.
  std::string description = {};  ///< A sentence on what the stream holds.
  std::string clause = {};       ///< What the expectation rests on: "RFC 1951, 3.2.5".
  Level level = Level::must;
  Expect expect = Expect::accept;
  Content stream = {};

  /// Accept: the data. Reject: what a decoder that lacks the check would write, where that is
  /// known.
  Content output = {};

  std::optional<ErrorKind> error = {};  ///< Reject: the kind that our decoders give.
  std::uint64_t trailing = 0;           ///< Accept: bytes after the stream's end.
  Bytes dictionary = {};                ///< The preset dictionary that the decoder is given.
  Parameters parameters = {};           ///< Those that differ from the codec's defaults.
  std::vector<Flag> flags = {};

  bool has(Flag flag) const;

  /// The settings under which our decoders read the stream. They refer to this vector.
  Settings settings() const;
};

/// The first part of an id.
std::string_view codec_of(std::string_view id);

/// The part of an id that follows the codec, and "raw" where that stands.
std::string_view family_of(std::string_view id);

}  // namespace lzcheck::conformance
