// Invalid framed streams: one wrong chunk, or an early end.

#include "conformance/formats/snappy/vectors/parts.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::snappy {
namespace {

Built amid(const Chunk& chunk) {
  return build_framed({{sample_raw("before")}, chunk, {sample_raw("after")}});
}

void add_bad_identifiers(Suite& suite) {
  const Expectation no_identifier = must_reject(ErrorKind::bad_magic);
  const Chunk data = {sample_raw()};
  for (const auto& [name, first] : {std::pair("compressed", data),
                                    {"uncompressed", uncompressed(as_bytes("plain"))},
                                    {"padding", plain_chunk(spec::padding_chunk, Bytes(6))},
                                    {"skippable", plain_chunk(0x80, as_bytes(spec::identifier))}}) {
    const std::string what = format("The first chunk is of the kind `{}`", name);
    suite.add(no_identifier, format("bad-identifier/missing-before-{}", name), clause::structure,
              what, build_chunks({first, data}));
    suite.add(no_identifier, format("bad-identifier/second-after-{}", name), clause::structure,
              what + ", and the identifier follows it", build_chunks({first, identifier(), data}));
  }
  std::vector<std::pair<std::string, Bytes>> wrong = {
      {"empty", {}}, {"short", to_bytes("sNaPp")}, {"long", to_bytes("sNaPpYy")}};
  for (const std::uint32_t place : numbers(0, 5)) {
    for (const int bit : {0, 5}) {
      wrong.emplace_back(format("byte-{}-bit-{}", place, bit), to_bytes(spec::identifier));
      wrong.back().second[place] ^= static_cast<std::uint8_t>(1 << bit);
    }
  }
  for (const auto& [name, contents] : wrong) {
    const Chunk chunk = plain_chunk(spec::identifier_chunk, contents);
    const std::string what = format("identifier is \"{}\"", as_text(contents));
    suite.add(no_identifier, "bad-identifier/first-" + name, clause::identifier, "The " + what,
              build_chunks({chunk, data}));
    suite.add(should_reject(ErrorKind::bad_magic), "bad-identifier/later-" + name,
              clause::identifier, "A later " + what, amid(chunk));
  }
}

void add_bad_types_and_sizes(Suite& suite) {
  for (const std::uint32_t type : numbers(0x02, 0x7F)) {
    const auto add = [&](std::string_view reading, ByteView contents) {
      suite.add(must_reject(ErrorKind::reserved_block_type),
                format("reserved-chunk/type-{:02x}{}", type, reading), clause::unskippable,
                format("A chunk has the reserved type {:#04x}", type),
                amid(plain_chunk(static_cast<std::uint8_t>(type), contents)));
    };
    // Most hold what a decoder that takes them for data expects, if it goes by the lowest bit.
    const Bytes compressed = build_chunks({Chunk{sample_raw()}}).stream.bytes();
    const Bytes plain = build_chunks({uncompressed(as_bytes("plain"))}).stream.bytes();
    const bool is_even = type % 2 == 0;
    add("", type % 16 == 5 ? ByteView() : ByteView(is_even ? compressed : plain).subspan(4));
    if (type <= 3 || type >= 0x7E) {
      add(is_even ? "-as-uncompressed" : "-as-compressed",
          ByteView(is_even ? plain : compressed).subspan(4));
    }
  }
  for (const std::uint8_t type : {spec::compressed_chunk, spec::uncompressed_chunk}) {
    const std::string_view kind = type == spec::compressed_chunk ? "compressed" : "uncompressed";
    const std::string_view section =
        type == spec::compressed_chunk ? clause::compressed : clause::uncompressed;
    for (const std::uint32_t size : numbers(0, 3)) {
      // It has the first bytes of the checksum of no data.
      Bytes chunk = build_chunks({uncompressed({})}).stream.bytes();
      chunk.resize(4 + size);
      chunk[0] = type;
      chunk[1] = static_cast<std::uint8_t>(size);
      Built last = build_framed({{sample_raw()}});
      last.stream.append(chunk);
      const std::string what = format("A data chunk of type {} has {}, too few for its checksum",
                                      type, counted(size, "byte"));
      suite.add(must_reject(ErrorKind::invalid_length),
                format("short-chunk/{}-of-{}-last", kind, size), section, what, last);
      last.stream.append(build_chunks({{sample_raw()}}).stream);
      suite.add(must_reject(ErrorKind::invalid_length),
                format("short-chunk/{}-of-{}-amid", kind, size), section,
                what + "; another follows", last);
    }
    for (const std::uint32_t size : {65537U, 65540U, 131072U, 1100000U}) {
      suite.add(should_reject(ErrorKind::invalid_length), format("oversized/{}-of-{}", kind, size),
                section, format("A chunk of type {} has {} bytes of data", type, with_commas(size)),
                amid({{Script{}.literals(noise(251)).match(size - 251, 251)}, type}));
    }
    for (const std::uint32_t margin : {0U, 600U}) {
      suite.add(must_reject(ErrorKind::distance_too_far),
                format("too-far/into-{}-chunk-then-{}", kind, margin), clause::compressed,
                format("A copy reaches into the {} chunk before", kind),
                build_framed(
                    {{sample_raw(), type},
                     {{Script{}.literals("own").bad_match(8, 4, Reading::earlier).fill(margin)}}}));
    }
  }
}

void add_bad_checksums(Suite& suite) {
  const Expectation mismatch = should_reject(ErrorKind::checksum_mismatch);
  for (const std::uint8_t type : {spec::compressed_chunk, spec::uncompressed_chunk}) {
    const std::string_view kind = type == spec::compressed_chunk ? "compressed" : "uncompressed";
    const auto add = [&](std::string_view name, std::string_view what, const Built& built) {
      suite.add(mismatch, format("bad-checksum/{}-{}", kind, name), clause::checksum,
                format("The checksum of a chunk of type {} {}", type, what), built);
    };
    using enum Chunk::Checksum;
    for (const std::uint32_t bit : numbers(0, 31))
      add(format("bit-{}", bit), format("has bit {} wrong", bit),
          build_framed({{sample_raw(), type, right, 1U << bit}}));
    add("amid", "is wrong, between two right ones", amid({sample_raw(), type, right, 1}));
    add("empty", "with no data is wrong", amid({{}, type, right, 1}));
    add("full", "with 65,536 bytes of data is wrong",
        amid({{Script{}.fill(65536)}, type, right, 1}));
    add("unmasked", "is not masked", amid({sample_raw(), type, unmasked}));
    add("crc32", "is a masked CRC-32, not CRC-32C", amid({sample_raw(), type, crc32}));
    const Bytes whole = build_chunks({{sample_raw(), type}}).stream.bytes();
    add("zero", "is 0",
        amid({sample_raw(), type, right, from_little_endian(ByteView(whole).subspan(4, 4))}));
    if (type == spec::compressed_chunk)
      add("of-the-contents", "covers the compressed bytes",
          amid({sample_raw(), type, of_the_contents}));
  }
}

/// A cut between two chunks leaves a valid stream, and so has no vector.
void add_cuts(Suite& suite) {
  suite.add(may_reject(ErrorKind::truncated), "cut/no-input", clause::structure,
            "The input is empty", Built{});
  const auto add = [&](std::string_view name, std::string_view what, Chunks chunks,
                       std::uint64_t stride = 1) {
    chunks.insert(chunks.begin(), identifier());
    std::map<std::uint64_t, std::uint8_t> types_by_end;
    std::uint64_t total = 0;
    for (const Chunk& chunk : chunks)
      types_by_end[total += build_chunks({chunk}).stream.size()] = chunk.type;
    suite.add_cuts(
        name, clause::structure, format("A stream with {}", what), build_chunks(chunks),
        [&](std::uint64_t size) -> std::optional<Expectation> {
          const auto [end, type] = *types_by_end.lower_bound(size);
          if (end == size || (size % stride != 0 && size + 2 < total)) return std::nullopt;
          const bool is_skipped =
              type >= spec::first_skippable_chunk && type != spec::identifier_chunk;
          return Expectation{is_skipped ? Level::may : Level::must, ErrorKind::truncated};
        });
  };
  add("data", "a compressed and an uncompressed chunk",
      {{sample_raw()}, uncompressed(as_bytes("as it is"))});
  add("skipped", "padding, a second identifier and a skippable chunk",
      {uncompressed(Bytes(4)),
       plain_chunk(spec::padding_chunk, Bytes(3)),
       identifier(),
       plain_chunk(0x80, noise(3)),
       {}});
  add("long", "two full chunks", {{{Script{}.fill(65536)}}, uncompressed(noise(65536))}, 16384);
}

}  // namespace

void add_bad_chunks(Suite& suite) {
  for (const auto add : {add_bad_identifiers, add_bad_types_and_sizes, add_bad_checksums, add_cuts})
    add(suite);
}

}  // namespace lzcheck::conformance::snappy
