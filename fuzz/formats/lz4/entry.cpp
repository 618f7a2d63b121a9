#include "fuzz/bytewise/sample.hpp"
#include "fuzz/formats/lz4/draft.hpp"
#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Codec;

std::unique_ptr<Sample> draw_lz4_stream(const conformance::Requirements& requirements,
                                        const conformance::Capabilities& capabilities,
                                        Random& random) {
  const Codec& codec = *requirements.codec;
  lz4::Draft draft = lz4::draw_draft(!codec.traits.is_one_block, capabilities.dictionary,
                                     !capabilities.single_member, random);
  return std::make_unique<bytewise::DraftSample<lz4::Draft>>(codec, std::move(draft), random);
}

void edit_lz4_stream(const Codec& codec, Input& input, Random& random) {
  if (one_in(8, random)) return mutate_bytes(input.body, random);
  lz4::Draft draft =
      lz4::parse(!codec.traits.is_one_block, input.body, Chosen(codec, input).for_decoding());
  draft.edit(random);
  input.body = draft.render().stream.bytes();
}

void mend_lz4_checksums(const Codec& codec, Input& input) {
  if (!codec.traits.is_one_block)
    lz4::mend_checksums(input.body, Chosen(codec, input).for_decoding());
}

}  // namespace

Format lz4_format() {
  return {.draw_stream = draw_lz4_stream,
          .draw_data = bytewise::draw_data,
          .edit_stream = edit_lz4_stream,
          .mend_checksums = mend_lz4_checksums};
}

}  // namespace lzcheck::fuzz
