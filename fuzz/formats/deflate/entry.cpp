#include "conformance/formats/deflate/framing_of.hpp"
#include "conformance/vectors/encoder_inputs.hpp"
#include "fuzz/formats/deflate/draw.hpp"
#include "fuzz/formats/deflate/judge.hpp"
#include "fuzz/formats/deflate/mend.hpp"
#include "fuzz/formats/deflate/mutate.hpp"
#include "fuzz/formats/deflate/shrink.hpp"
#include "fuzz/registry/format.hpp"
#include "support/samples/draws.hpp"
#include "support/samples/mixer.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Codec;

class DeflateSample final : public Sample {
 public:
  explicit DeflateSample(draft::Draft draft) : draft_(std::move(draft)) {}

  std::optional<conformance::Vector> vector() const override { return draft::judge(draft_); }
  void shrink(Shrinker& shrinker) override { draft::shrink(draft_, shrinker); }

 private:
  draft::Draft draft_;
};

std::unique_ptr<Sample> draw_deflate_stream(const conformance::Requirements& requirements,
                                            const conformance::Capabilities& capabilities,
                                            Random& random) {
  return std::make_unique<DeflateSample>(
      draft::draw_draft({.framing = framing_of(*requirements.codec),
                         .dictionary = capabilities.dictionary,
                         .several_members = !capabilities.single_member},
                        random));
}

/// One of the inputs of `verify`, with other byte values and perhaps a few more bytes. Neither
/// changes the symbol frequencies that the input was built for.
Bytes varied_encoder_input(Random& random) {
  static const std::vector<Bytes> inputs = [] {
    std::vector<Bytes> all;
    for (const conformance::EncoderInput& input : conformance::generic_encoder_inputs()) {
      if (input.name.starts_with("skewed/") || input.name.starts_with("match/"))
        all.push_back(input.data.bytes());
    }
    return all;
  }();
  Bytes data = any_of(inputs, random);
  const std::uint8_t mask = any_byte(random);
  for (std::uint8_t& byte : data) byte ^= mask;
  if (one_in(2, random)) {
    const Bytes more = random_data(boundary_biased(64, random), random);
    splice(data, one_in(2, random) ? 0 : data.size(), 0, more);
  }
  return data;
}

/// Often longer than the window.
Bytes draw_deflate_data(Random& random) {
  switch (random.below(16)) {
    case 0:
      return varied_encoder_input(random);
    case 1:
    case 2:
      return far_copy(1U << random.between(8, 16), random);
    case 3:
    case 4:
      return random_data(nudged(random.between(1, 8) * 16 * kibibyte, random), random);
    default:
      return random_data(boundary_biased(one_in(32, random) ? 2 * mebibyte : 20000, random),
                         random);
  }
}

void edit_deflate_stream(const Codec& codec, Input& input, Random& random) {
  if (one_in(8, random)) return mutate_bytes(input.body, random);
  draft::mutate(framing_of(codec), input.body, Chosen(codec, input).for_decoding(), random);
}

void mend_deflate_checksums(const Codec& codec, Input& input) {
  draft::mend_checksums(framing_of(codec), input.body, Chosen(codec, input).for_decoding());
}

}  // namespace

Format deflate_format() {
  return {.draw_stream = draw_deflate_stream,
          .draw_data = draw_deflate_data,
          .edit_stream = edit_deflate_stream,
          .mend_checksums = mend_deflate_checksums};
}

}  // namespace lzcheck::fuzz
