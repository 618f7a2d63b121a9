#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/vectors/vector.hpp"
#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// A number that shapes a format, and so is stored in the container.
struct Parameter {
  std::string name;
  std::string meaning;
  std::uint32_t least;
  std::uint32_t greatest;
  std::uint32_t standard;  ///< The default.
};

/// All that lzcheck knows of a codec. Subcommands, properties, fuzz targets and benchmarks go
/// through this and name no codec.
struct Codec {
  std::string name = {};
  std::string summary = {};

  /// Set for the Deflate family. Every other codec uses the container and has an id there.
  std::optional<Framing> framing = {};
  std::uint8_t container_id = 0;

  std::vector<Parameter> parameters = {};
  std::vector<int> levels = {};  ///< What `--level` takes, if anything.

  Implementation reference = {};
  Implementation optimized = {};

  /// Builds the vectors, or only those flagged `large`. A container codec gives bare payloads.
  std::function<std::vector<Vector>()> vectors = {};
  std::function<std::vector<Vector>()> large_vectors = {};

  /// Lists a bare stream. For an invalid one it lists up to the fault, then throws DataError.
  std::function<void(ByteView stream, const Settings&, std::ostream& listing)> explain = {};
};

/// Every codec. A file NAME.cpp in `codecs/` adds those that its function NAME_codecs() returns.
/// The functions in an entry get complete, checked settings: see `resolve`.
const std::vector<Codec>& all_codecs();

/// Ignores case. Throws UsageError, with the nearest name, if there is no such codec.
const Codec& find_codec(std::string_view name);

/// Fills in the parameters that `settings` leaves out. Throws UsageError for a level, parameter or
/// dictionary that the codec does not take.
Settings resolve(const Codec& codec, Settings settings);

}  // namespace lzcheck::conformance
