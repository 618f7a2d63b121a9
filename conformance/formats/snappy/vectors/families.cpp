#include "conformance/formats/snappy/vectors/families.hpp"

#include "conformance/formats/snappy/vectors/parts.hpp"

namespace lzcheck::conformance::snappy {
namespace {

Built in_one_chunk(const Raw& raw) { return build_framed({{raw}}); }

void add_families_of_raw_streams(Suite& suite, const Holder& holder) {
  constexpr bytewise::Clauses clauses = {clause::literals, clause::copies};
  add_valid_phrases(suite, clauses);
  add_elements(suite, holder);
  suite.part("too-far/ zero-offset/", bytewise::add_bad_offsets, clauses, Level::must);
  suite.part("bad-length/ trailing/ overflow/ short-stream/", add_bad_lengths, holder);
}

Built repeated_chunk(const Chunk& chunk, std::uint64_t times) {
  const Built one = build_chunks({chunk});
  const Built last = build_chunks({{sample_raw()}});
  Built whole = build_framed({});
  whole.stream.append(one.stream.bytes(), times).append(last.stream);
  whole.output.append(one.output.bytes(), times).append(last.output);
  return whole;
}

}  // namespace

std::vector<Vector> raw_vectors(const Wanted& wanted) {
  Suite suite(
      "snappy", [](const Phrases& phrases) { return std::optional(build_raw({phrases})); }, wanted);
  add_families_of_raw_streams(suite, {build_raw, ErrorKind::truncated, UINT32_MAX});
  return suite.take();
}

std::vector<Vector> framed_vectors(const Wanted& wanted) {
  Suite suite(
      "snappy-framed",
      [](const Phrases& phrases) -> std::optional<Built> {
        if (bytewise::size_of(phrases) > spec::max_chunk_data) return std::nullopt;
        return in_one_chunk({phrases});
      },
      wanted);
  add_families_of_raw_streams(suite,
                              {in_one_chunk, ErrorKind::invalid_length, spec::max_chunk_data});
  add_valid_chunks(suite);
  suite.part("bad-identifier/ reserved-chunk/ short-chunk/ oversized/ too-far/ bad-checksum/ cut/",
             add_bad_chunks);
  return suite.take();
}

std::vector<Vector> large_framed_vectors() {
  Suite suite("snappy-framed", nullptr);
  suite.add(must_accept, "large/output-past-2e32", clause::compressed,
            "Compressed chunks make more than 2^32 bytes of output",
            repeated_chunk({{Script{}.literals(noise(251)).match(65536 - 251, 251)}}, 65536));
  suite.add(must_accept, "large/input-past-2e32", clause::uncompressed,
            "Uncompressed chunks make 5 GiB of input",
            repeated_chunk(uncompressed(noise(65536)), 81920));
  return suite.take_as_large();
}

}  // namespace lzcheck::conformance::snappy
