#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "conformance/registry/registry.hpp"
#include "conformance/subjects/subject.hpp"

namespace lzcheck::conformance {

/// What a subject is held to.
struct Requirements {
  const Codec* codec = nullptr;
  bool raw = false;        ///< Bare payloads, not the container.
  bool exact = false;      ///< An encoder has to write our bytes.
  Settings settings = {};  ///< The level and the parameters that the subject uses.
  std::optional<Seconds> timeout = {};
  bool zip = false;  ///< Each stream travels in a ZIP file.
};

/// What the cases for a subject are made from.
struct CaseScope {
  Requirements requirements;
  Capabilities capabilities;  ///< Only those that the codec's format can have.
  std::vector<int> levels;    ///< Those to try; none for a subject that is not told a level.
};

/// One line of a report: a vector, and the calls in which a subject has to get it right.
struct Case {
  Vector vector;  ///< For an encoder, `output` is the data and there is no stream.
  Task task = Task::decode;
  std::vector<CallOptions> calls = {CallOptions{}};
  bool is_variant = false;

  /// In place of `calls`, where finding them takes work that a run may not need.
  std::function<std::vector<CallOptions>(const Vector&)> make_calls = {};

  /// For an encoder: each call is made again and again with other room, so that the output fills at
  /// each place of a block's end, a flush and the trailer.
  bool sweeps_room = false;
};

/// A plain case, then its variants, which tell nothing new if the plain one fails.
using CaseGroup = std::vector<Case>;

}  // namespace lzcheck::conformance
