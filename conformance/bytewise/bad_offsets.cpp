// Invalid streams: a match with no source. Each copy routine of a fast decoder needs the check, and
// so does its careful path at the end of the buffer.

#include <algorithm>

#include "conformance/bytewise/suite.hpp"

namespace lzcheck::conformance::bytewise {
namespace {

struct Placement {
  std::uint32_t before;  ///< The bytes of data before the match.
  std::uint32_t length;
  std::uint32_t offset;
  std::uint32_t margin;  ///< Those after it.
};

/// The stream's sizes and checksums are those of a decoder that takes the match in that way.
void add_match(Suite& suite, const Expectation& expectation, std::string_view clause,
               Placement place, Reading reading) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> words = {
      {{"zeros", "copies zeros"},
       {"nothing", "skips it"},
       {"nearest", "takes the nearest legal offset"}}};
  const auto [name, habit] = words.at(static_cast<std::size_t>(reading));
  const auto [before, length, offset, margin] = place;
  const std::string start = offset == 0 ? "zero-offset/" : format("too-far/{}-", offset);
  suite.add(expectation,
            format("{}after-{}-length-{}-then-{}-as-{}", start, before, length, margin, name),
            clause,
            format("A match of {} bytes at offset {} follows {} of output, and {} more follow it; "
                   "the rest suits "
                   "a decoder that {}",
                   length, with_commas(offset), counted(before, "byte"), margin, habit),
            Script{}.fill(before).bad_match(length, offset, reading).fill(margin));
}

}  // namespace

void add_bad_offsets(Suite& suite, const Clauses& clauses, Level zero_level) {
  const auto add_lengths = [&](const Expectation& expectation, std::uint32_t before,
                               std::uint32_t offset) {
    for (const std::uint32_t margin : {0U, 600U}) {
      for (const std::uint32_t length : {4U, 18U, 19U, 64U}) {
        if (before < 1000 || length == 4 || length == 64)
          add_match(suite, expectation, clauses.matches, {before, length, offset, margin},
                    Reading::zeros);
      }
      if (before > 16) continue;
      add_match(suite, expectation, clauses.matches, {before, 6, offset, margin}, Reading::nearest);
      // Data has to follow a match that counts for nothing. Otherwise a decoder that stops at the
      // declared size, as it may, never comes to the match.
      add_match(suite, expectation, clauses.matches, {before, 6, offset, std::max(margin, 8U)},
                Reading::nothing);
    }
  };
  const Expectation too_far = must_reject(ErrorKind::distance_too_far);
  for (const std::uint32_t before :
       {0U, 1U, 2U, 7U, 8U, 14U, 15U, 16U, 31U, 63U, 200U, 255U, 2046U, 2047U, 32767U, 65534U})
    add_lengths(too_far, before, before + 1);
  for (const std::uint32_t offset : {2047U, 32768U, 65535U}) {
    for (const std::uint32_t before : {0U, 300U}) add_lengths(too_far, before, offset);
  }
  for (const std::uint32_t before : {0U, 1U, 14U, 16U, 300U, 60000U, 70000U})
    add_lengths({zero_level, ErrorKind::zero_distance}, before, 0);
}

}  // namespace lzcheck::conformance::bytewise
