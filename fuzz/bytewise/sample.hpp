#pragma once

#include "conformance/grading/grader.hpp"
#include "fuzz/bytewise/phrases.hpp"
#include "fuzz/generator/sample.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::bytewise {

/// A format's draft, and the two faults that need no knowledge of it: a cut, and bytes after the
/// end. A Draft has `Built render() const`, `void add_flaw(Random&)` and `void shrink(Shrinker&)`.
template <class Draft>
class DraftSample final : public Sample {
 public:
  /// Two samples in five get a fault.
  DraftSample(const conformance::Codec& codec, Draft draft, Random& random)
      : codec_(codec), draft_(std::move(draft)) {
    const std::size_t choice = random.below(40);
    if (choice < 11) {
      draft_.add_flaw(random);
    } else if (choice < 15) {
      const std::uint64_t size = draft_.render().stream.size();
      missing_ = 1 + (one_in(2, random) ? random.below(size) : boundary_biased(size - 1, random));
    } else if (choice < 16) {
      trailing_ = draw_noise(1 + boundary_biased(20, random), random);
    }
  }

  std::optional<conformance::Vector> vector() const override {
    Built built = draft_.render();
    if (missing_ > 0)
      built = built.cut(built.stream.size() - std::min(missing_, built.stream.size()));
    built.stream.append(trailing_);
    return graded(codec_, false,
                  {.stream = std::move(built.stream),
                   .output = std::move(built.output),
                   .dictionary = std::move(built.dictionary)});
  }

  void shrink(Shrinker& shrinker) override {
    shrinker.lower(missing_, 0);
    shrinker.thin(trailing_);
    draft_.shrink(shrinker);
  }

 private:
  const conformance::Codec& codec_;
  Draft draft_;
  std::uint64_t missing_ = 0;
  Bytes trailing_;
};

/// Puts the default in place of a part that the finding does not need.
template <class Part>
void reset(Part& part, Shrinker& shrinker, const std::type_identity_t<Part>& plain = {}) {
  if (part != plain) shrinker.replace(part, plain);
}

/// A number with one of its lowest `width` bits set.
template <class Number>
Number any_bit(std::size_t width, Random& random) {
  return static_cast<Number>(std::uint64_t{1} << random.below(width));
}

}  // namespace lzcheck::fuzz::bytewise
