#include "support/testing/property.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

namespace lzcheck::inline support {

std::string check_property(int runs, std::size_t largest,
                           const std::function<std::string(std::size_t, Random&)>& property) {
  const char* const seed = std::getenv("LZCHECK_SEED");
  rc::detail::TestParams parameters;
  parameters.seed = seed == nullptr ? 1 : std::stoull(seed);
  parameters.maxSuccess = runs;
  rc::detail::TestListenerAdapter quiet;
  const auto result = rc::detail::checkTestable(
      [&] {
        const auto size = *rc::gen::inRange<std::size_t>(0, largest + 1);
        Random random(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
        if (const std::string mismatch = property(size, random); !mismatch.empty())
          RC_FAIL(mismatch);
      },
      rc::detail::TestMetadata{}, parameters, quiet);
  std::ostringstream report;
  if (!result.is<rc::detail::SuccessResult>()) rc::detail::printResultMessage(result, report);
  return report.str();
}

}  // namespace lzcheck::inline support
