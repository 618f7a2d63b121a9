// From a stream back to a draft, by watching the reference read it.

#include "conformance/bytewise/reference_side.hpp"
#include "fuzz/formats/snappy/draft.hpp"
#include "reference/snappy/decode.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::fuzz::snappy {
namespace {

using conformance::bytewise::observe;
using spec::Field;

class DraftWriter final : public spec::Observer {
 public:
  DraftWriter(ByteView stream, Chunks& chunks) : stream_(stream), chunks_(chunks) {}

  void element(const spec::Element& element) override {
    if (element.field == Field::chunk_type || chunks_.empty()) chunks_.emplace_back();
    Chunk& chunk = chunks_.back();
    const ByteView bytes = stream_.subspan(element.start, element.end - element.start);
    const auto after_the_tag = [&](std::uint64_t data) {
      return static_cast<std::uint8_t>(bytes.size() - data - 1);
    };
    if (element.field == Field::chunk_type) chunk.type = bytes[0];
    if (element.field == Field::chunk_data) chunk.raw.phrases = {{to_bytes(bytes)}};
    if (element.field == Field::literal) {
      chunk.raw.phrases.push_back({.literals = to_bytes(bytes.last(element.value)),
                                   .count_width = after_the_tag(element.value)});
    }
    if (element.field == Field::copy) {
      Phrases& phrases = chunk.raw.phrases;
      if (phrases.empty() || phrases.back().length > 0) phrases.emplace_back();
      phrases.back().length = static_cast<std::uint32_t>(element.value);
      phrases.back().offset = static_cast<std::uint32_t>(element.offset);
      phrases.back().offset_width = after_the_tag(0);
    }
  }

 private:
  ByteView stream_;
  Chunks& chunks_;
};

struct LastChecksum final : spec::Observer {
  void element(const spec::Element& element) override {
    if (element.field == Field::checksum) start = element.start;
    if (element.field == Field::chunk_end) computed = element.value;
  }
  std::uint64_t start = 0;
  std::uint64_t computed = 0;
};

}  // namespace

Draft parse(bool is_framed, ByteView stream, const Settings& settings) {
  Draft draft = {is_framed};
  DraftWriter writer(stream, draft.chunks);
  observe(is_framed ? spec::decode_framed : spec::decode_raw, stream, settings, writer);
  if (draft.chunks.empty()) draft.chunks.push_back(is_framed ? identifier() : Chunk());
  return draft;
}

void mend_checksums(Bytes& stream, const Settings& settings) {
  // Each round reads the stream from its start, so there are only a few.
  for (int round = 0; round < 8; ++round) {
    LastChecksum seen;
    const std::optional<DataError> error = observe(spec::decode_framed, stream, settings, seen);
    if (!error || error->kind() != ErrorKind::checksum_mismatch) return;
    std::ranges::copy(to_little_endian(seen.computed, 4), &stream[seen.start]);
  }
}

}  // namespace lzcheck::fuzz::snappy
