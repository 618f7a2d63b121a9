#include "fuzz/generator/sample.hpp"

#include "fuzz/formats/deflate/draw.hpp"
#include "fuzz/formats/deflate/judge.hpp"
#include "fuzz/formats/deflate/shrink.hpp"
#include "fuzz/generator/hard_data.hpp"
#include "fuzz/generator/mutant.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Vector;

class DeflateSample final : public Sample {
 public:
  explicit DeflateSample(draft::Draft draft) : draft_(std::move(draft)) {}

  std::optional<Vector> vector() const override { return draft::judge(draft_); }
  void shrink(Shrinker& shrinker) override { draft::shrink(draft_, shrinker); }

 private:
  draft::Draft draft_;
};

class InputSample final : public Sample {
 public:
  explicit InputSample(Bytes data) : data_(std::move(data)) {}

  std::optional<Vector> vector() const override {
    std::string description = counted(data_.size(), "byte") + " of data";
    if (!data_.empty() && data_.size() <= 40) description += ": " + hex(data_);
    return Vector{.description = std::move(description), .output = data_};
  }

  void shrink(Shrinker& shrinker) override { shrink_data(data_, shrinker); }

 private:
  Bytes data_;
};

}  // namespace

std::unique_ptr<Sample> draw_stream(const conformance::Requirements& requirements,
                                    const conformance::Capabilities& capabilities, Random& random) {
  if (!requirements.codec->framing) return draw_mutant(requirements, random);
  return std::make_unique<DeflateSample>(
      draft::draw_draft({.framing = *requirements.codec->framing,
                         .dictionary = capabilities.dictionary,
                         .several_members = !capabilities.single_member},
                        random));
}

std::unique_ptr<Sample> draw_input(const conformance::Requirements& requirements, Random& random) {
  return std::make_unique<InputSample>(requirements.codec->framing ? hard_data_for_deflate(random)
                                                                   : hard_data(random));
}

}  // namespace lzcheck::fuzz
