#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>

#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// A subject as the command line names it.
struct SubjectSpec {
  enum class Kind { decoder, encoder, adapter };

  Kind kind = Kind::decoder;
  std::string command = {};
  std::set<int> reject_exits = {};
  bool single_member = false;
};

std::string_view name_of(SubjectSpec::Kind kind);

/// Throws UsageError if the subject cannot be started.
std::unique_ptr<Subject> start_subject(const SubjectSpec& spec, const Requirements& requirements);

/// Calls `next` until it returns false, on `jobs` threads that each have a subject: `first`, or one
/// from `start`.
void run_on_subjects(std::size_t jobs, Subject& first,
                     const std::function<std::unique_ptr<Subject>()>& start,
                     const std::function<bool(Subject&)>& next);

/// Throws UsageError for a command that is empty or that the shell cannot read.
void check_command(const std::string& command);

/// The options that name this subject and these requirements, quoted for a shell.
std::string options_for(const SubjectSpec& spec, const Requirements& requirements);

}  // namespace lzcheck::conformance
