#include "bench/subject/subject_choice.hpp"

#include <fmt/core.h>

#include "bench/suite/benchmark_name.hpp"
#include "bench/suite/parse_option.hpp"
#include "conformance/subjects/subject_spec.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::bench {

void SubjectChoice::set(std::string_view option, const std::string& value) {
  if (option == "codec") {
    if (codec != nullptr) throw UsageError("--codec is given twice; --filter may be repeated");
    codec = &conformance::find_codec(value);
  } else if (option == "level") {
    level = parse_option(option, value, 0, max_level - 1);
  } else if (option == "timeout") {
    timeout = parse_option(option, value, 0.001, 1e6);
  } else if (option == "raw") {
    raw = true;
  } else {
    std::string& command = option == "encoder" ? encoder : option == "decoder" ? decoder : adapter;
    if (!command.empty()) throw UsageError(fmt::format("--{} is given twice", option));
    conformance::check_command(value);
    command = value;
  }
}

void SubjectChoice::check() const {
  if (has_subject() && codec == nullptr) throw UsageError("a subject needs --codec");
  if (!adapter.empty() && (!encoder.empty() || !decoder.empty())) {
    throw UsageError("--adapter goes with neither --encoder nor --decoder");
  }
  if (!has_subject() && (level || raw)) {
    throw UsageError(
        "--level and --raw describe a subject; choose our levels as in --filter gzip:6");
  }
}

bool SubjectChoice::includes(const std::string& name) const {
  const BenchmarkName parts(name);
  if (has_subject()) return parts.implementation == "subject";
  return codec == nullptr || parts.format.substr(0, parts.format.find(':')) == codec->name;
}

}  // namespace lzcheck::bench
