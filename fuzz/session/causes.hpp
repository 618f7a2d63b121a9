#pragma once

#include <map>

#include "conformance/runner/referee.hpp"
#include "conformance/runner/run_options.hpp"

namespace lzcheck::fuzz {

/// Reduces the case to the call that showed the miss, drops each part of that call that the miss
/// does not need, and names what is left after the cause: "runs out of time [chunked-input]".
void name_the_cause(const conformance::Requirements& requirements, conformance::Case& test,
                    conformance::Finding& finding, conformance::Referee& referee,
                    conformance::Subject& subject);

/// "CODEC/fuzz/CAUSE", in lower case with hyphens. It is the same from run to run, so a
/// known-failure list can name it.
std::string id_of(const conformance::Requirements& requirements, const std::string& cause);

/// The causes that a known-failure list excuses. Generated cases have no ids of the suite, so the
/// vectors that the list names are tried, and whatever they are missed for is known.
class KnownCauses {
 public:
  KnownCauses(const conformance::RunOptions& options, const conformance::Capabilities& capabilities,
              conformance::Referee& referee, conformance::Subject& subject);

  /// A vector excuses no miss that is heavier than its own.
  bool covers(const std::string& id, conformance::Level level) const;

 private:
  const conformance::KnownList& list_;
  std::map<std::string, conformance::Level> heaviest_;
};

}  // namespace lzcheck::fuzz
