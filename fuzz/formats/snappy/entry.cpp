#include "fuzz/bytewise/sample.hpp"
#include "fuzz/formats/snappy/draft.hpp"
#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Codec;

std::unique_ptr<Sample> draw_snappy_stream(const conformance::Requirements& requirements,
                                           const conformance::Capabilities& /*capabilities*/,
                                           Random& random) {
  const Codec& codec = *requirements.codec;
  snappy::Draft draft = snappy::draw_draft(!codec.traits.is_one_block, random);
  return std::make_unique<bytewise::DraftSample<snappy::Draft>>(codec, std::move(draft), random);
}

void edit_snappy_stream(const Codec& codec, Input& input, Random& random) {
  if (one_in(8, random)) return mutate_bytes(input.body, random);
  snappy::Draft draft =
      snappy::parse(!codec.traits.is_one_block, input.body, Chosen(codec, input).for_decoding());
  draft.edit(random);
  input.body = draft.render().stream.bytes();
}

void mend_snappy_checksums(const Codec& codec, Input& input) {
  if (!codec.traits.is_one_block)
    snappy::mend_checksums(input.body, Chosen(codec, input).for_decoding());
}

}  // namespace

Format snappy_format() {
  return {.draw_stream = draw_snappy_stream,
          .draw_data = bytewise::draw_data,
          .edit_stream = edit_snappy_stream,
          .mend_checksums = mend_snappy_checksums};
}

}  // namespace lzcheck::fuzz
