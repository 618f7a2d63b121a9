#pragma once

#include <string>
#include <vector>

#include "conformance/registry/coding.hpp"

namespace lzcheck::research::channel {

using conformance::Side;

/// A file, and what a reader of the side channel has to make of it.
struct ChannelVector {
  std::string id;  ///< Stable: "COMMAND/CASE", where COMMAND is `reveal`, `check` or `repair`.
  std::string description;
  Bytes file;
  std::string error = {};  ///< The name of a Reason or of an ErrorKind; empty for a good file.
  Bytes output = {};       ///< The message, or the repaired data.
  Bytes key = {};

  std::string command() const { return id.substr(0, id.find('/')); }
};

/// The vectors that show what lzcheck writes are made by `side`; corpus/channel pins their bytes.
std::vector<ChannelVector> channel_vectors(Side side = Side::optimized);

/// Writes plain files and `manifest.json`. Throws UsageError.
void export_channel_vectors(const std::vector<ChannelVector>& vectors, const std::string& folder);

}  // namespace lzcheck::research::channel
