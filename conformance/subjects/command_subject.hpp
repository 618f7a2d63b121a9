#pragma once

#include <memory>
#include <set>

#include "conformance/subjects/subject.hpp"

namespace lzcheck::conformance {

struct CommandOptions {
  std::string command;
  Task task = Task::decode;
  std::set<int> reject_exits = {};  ///< Empty: every code that is no signal means a rejection.
  std::string stream_suffix = {};   ///< For `{in}` or `{out}`, since some tools go by the name.
};

/// A subject that is one process a case.
std::unique_ptr<Subject> command_subject(CommandOptions options);

}  // namespace lzcheck::conformance
