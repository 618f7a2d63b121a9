#pragma once

#include <string>

#include "conformance/runner/known_list.hpp"
#include "conformance/subjects/subject_spec.hpp"

namespace lzcheck::conformance {

/// What any run against a subject is told, be its cases vectors or generated.
struct RunOptions {
  Requirements requirements = {};
  SubjectSpec subject = {};
  Level strictness = Level::should;  ///< The lightest level whose misses fail.
  KnownList known = {};
  std::size_t jobs = 1;
  bool fail_fast = false;
  std::size_t max_timeouts = 0;  ///< The run stops after so many that fail it; 0 for no limit.
  std::string save_folder = {};
  std::optional<Task> only = {};    ///< For an adapter that does both.
  std::string program = "lzcheck";  ///< For the commands that repeat a case.
};

}  // namespace lzcheck::conformance
