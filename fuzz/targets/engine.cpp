#include "fuzz/targets/engine.hpp"

#include <cstdio>
#include <cstdlib>

namespace lzcheck::fuzz {

const Target& choose_target(std::string_view program) {
  const char* const named = std::getenv("LZCHECK_TARGET");
  try {
    if (all_targets().size() == 1) return all_targets().front();
    return find_target(named != nullptr ? named : program.substr(program.rfind('/') + 1));
  } catch (const UsageError& error) {
    std::fprintf(stderr, "No target is chosen, by LZCHECK_TARGET or otherwise: %s\n", error.what());
    std::exit(2);
  }
}

void run_or_abort(const Target& target, ByteView input) {
  std::string mismatch;
  try {
    mismatch = target.check(Input::parse(input));
  } catch (const std::exception& error) {
    mismatch = std::string("an exception escapes: ") + error.what();
  }
  if (mismatch.empty()) return;
  std::fprintf(stderr, "FINDING in %s: %s\n", target.name.c_str(), mismatch.c_str());
  std::abort();
}

}  // namespace lzcheck::fuzz
