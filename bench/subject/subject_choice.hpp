#pragma once

#include <optional>
#include <string>

#include "conformance/registry/registry.hpp"

namespace lzcheck::bench {

/// The codec that a user asks for, and the third party's implementation of it, if any.
struct SubjectChoice {
  const conformance::Codec* codec = nullptr;
  std::string encoder = {};
  std::string decoder = {};
  std::string adapter = {};
  std::optional<int> level = {};
  bool raw = false;
  double timeout = 600;

  /// Takes an option, named without its dashes. Throws UsageError.
  void set(std::string_view option, const std::string& value);

  /// Throws UsageError for options that do not go together.
  void check() const;

  bool has_subject() const { return !encoder.empty() || !decoder.empty() || !adapter.empty(); }

  /// Whether the benchmark of this name is asked for, rather than only a peer.
  bool includes(const std::string& name) const;
};

}  // namespace lzcheck::bench
