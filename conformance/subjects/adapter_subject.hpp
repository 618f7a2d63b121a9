#pragma once

#include <memory>

#include "conformance/subjects/subject.hpp"

namespace lzcheck::conformance {

struct AdapterOptions {
  std::string command;
  std::string codec;
  bool raw = false;
  Seconds start_timeout = Seconds(30);
};

/// A subject that stays alive between cases, and is started again after a crash or a timeout.
/// Throws UsageError if it does not answer the greeting.
std::unique_ptr<Subject> adapter_subject(AdapterOptions options);

}  // namespace lzcheck::conformance
