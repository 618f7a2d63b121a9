#pragma once

#include <string>
#include <vector>

#include "conformance/subjects/call_options.hpp"

namespace lzcheck::conformance {

struct Codec;

/// A setting of an encoder whose meaning lzcheck does not know.
struct Option {
  std::string name;
  std::vector<std::string> values;
};

/// What a subject can do, and be asked: docs/adapters.md. A command can only take whole streams.
struct Capabilities {
  std::string name = {};  ///< An adapter's own words for its library and version.
  bool decode = false;
  bool encode = false;
  bool input_chunks = false;
  bool output_chunks = false;
  bool exact_output = false;
  bool consumed = false;
  bool dictionary = false;
  bool flush = false;
  bool window_bits = false;
  bool single_member = false;
  bool streams = false;  ///< It can be given gigabytes.
  std::vector<int> levels = {};
  bool chunk_lists = false;
  bool reuse = false;
  bool unfinished = false;
  bool pause = false;
  bool bound = false;
  bool header = false;
  bool parameters = false;
  bool marker = false;
  bool has_limit = false;              ///< It is told how much output fits, as any adapter is.
  std::vector<Step::Kind> steps = {};  ///< With any of them, it takes writes too.
  std::vector<Option> options = {};

  bool takes(Step::Kind step) const;

  /// Whether the call has only keys and values that the subject declared.
  bool allow(const CallOptions& call) const;

  /// Without what the codec's format cannot have.
  Capabilities for_codec(const Codec& codec) const;
};

/// Of a subject that declares everything, for a list of all cases.
Capabilities every_capability();

}  // namespace lzcheck::conformance
