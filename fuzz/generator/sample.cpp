#include "fuzz/generator/sample.hpp"

#include "conformance/vectors/encoder_inputs.hpp"
#include "fuzz/generator/hard_data.hpp"
#include "fuzz/registry/format.hpp"
#include "support/samples/draws.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Vector;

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
  return format_of(*requirements.codec).draw_stream(requirements, capabilities, random);
}

std::unique_ptr<Sample> draw_input(const conformance::Requirements& requirements, bool mostly_short,
                                   Random& random) {
  const conformance::Codec& codec = *requirements.codec;
  if (mostly_short ? one_in(24, random) : !one_in(4, random))
    return std::make_unique<InputSample>(format_of(codec).draw_data(random));
  std::size_t size = one_in(4, random) ? random.below(1000)
                                       : boundary_biased(one_in(16, random) ? 8000 : 300, random);
  if (!codec.traits.edges.empty() && one_in(mostly_short ? 40 : 2, random)) {
    // On an edge, or so far past it that a flush can be.
    size = nudged(any_of(codec.traits.edges, random), random);
    if (one_in(2, random)) size += boundary_biased(size, random);
  }
  const std::vector<conformance::InputKind> kinds = input_kinds(codec);
  return std::make_unique<InputSample>(any_of(kinds, random).make(size, random.next()));
}

}  // namespace lzcheck::fuzz
