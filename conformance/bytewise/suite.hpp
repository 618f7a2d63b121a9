#pragma once

#include <fmt/core.h>

#include <functional>

#include "conformance/bytewise/phrases.hpp"
#include "conformance/vectors/collector.hpp"
#include "support/samples/samples.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::bytewise {

using fmt::format;

/// From `first` to `last`, both included, and then `more`.
std::vector<std::uint32_t> numbers(std::uint32_t first, std::uint32_t last,
                                   std::initializer_list<std::uint32_t> more = {});

/// Collects the vectors of one codec.
class Suite {
 public:
  /// Gives the plainest stream for the phrases, or none if the codec cannot hold them.
  using Spell = std::optional<Built> (*)(const Phrases&);

  Suite(std::string_view codec, Spell spell, Wanted wanted = {})
      : codec_(codec), spell_(spell), vectors_(std::move(wanted)) {}

  /// For a builder to skip a single vector that takes long.
  bool wants(std::string_view name) const { return vectors_.wants(name); }

  /// Calls `add` with this suite and `more`, unless none of the names that start so is wanted.
  template <class Add, class... More>
  void part(std::string_view starts, const Add& add, const More&... more) {
    vectors_.part(starts, [&] { add(*this, more...); });
  }

  /// `name` is "FAMILY/CASE". A stream to be accepted gets its own level, if that is lighter.
  void add(const Expectation& expectation, std::string_view name, std::string_view clause,
           std::string_view description, const Built& built);
  void add(const Expectation& expectation, std::string_view name, std::string_view clause,
           std::string_view description, const Phrases& phrases);

  /// A vector for each proper prefix of `whole` that `expectation_at` has an expectation for.
  void add_cuts(
      std::string_view name, std::string_view clause, std::string_view what, const Built& whole,
      const std::function<std::optional<Expectation>(std::uint64_t size)>& expectation_at);

  std::vector<Vector> take() { return vectors_.take(); }

  /// Flags them all as large.
  std::vector<Vector> take_as_large();

 private:
  std::string_view codec_;
  Spell spell_;
  Collector vectors_;
};

/// Where a specification describes literals, and where matches.
struct Clauses {
  std::string_view literals;
  std::string_view matches;
};

/// The families that any byte-aligned format has, for matches from 4 bytes and offsets to 65,535.
void add_valid_phrases(Suite& suite, const Clauses& clauses);

/// Offsets that reach too far, and offset 0, which a decoder has to refuse at `zero_level`.
void add_bad_offsets(Suite& suite, const Clauses& clauses, Level zero_level);

}  // namespace lzcheck::conformance::bytewise
