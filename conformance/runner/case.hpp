#pragma once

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
};

/// One line of a report: a vector, and the calls in which a subject has to get it right.
struct Case {
  Vector vector;  ///< For an encoder, `output` is the data and there is no stream.
  Task task = Task::decode;
  std::vector<CallOptions> calls = {CallOptions{}};
  bool Capabilities::*needs = nullptr;  ///< Beyond the task itself.
};

/// A plain case, then its variants, which tell nothing new if the plain one fails.
using CaseGroup = std::vector<Case>;

}  // namespace lzcheck::conformance
