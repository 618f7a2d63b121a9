// Valid streams: every length and distance, and the copies that they call for.

#include <algorithm>

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

/// Starts a stream with stored noise.
Stream after_noise(const Suite& suite, std::size_t size, std::uint64_t seed = 0) {
  Stream stream = suite.stream();
  stored_blocks(stream, noise(size, seed));
  return stream;
}

std::string range_text(Span span) {
  if (span.least == span.greatest) return with_commas(span.least);
  return format("{} to {}", with_commas(span.least), with_commas(span.greatest));
}

void add_lengths(Suite& suite, BlockType type) {
  const std::string_view name = type_name(type);
  for (const unsigned symbol : range(257, 285)) {
    const Span span = lengths_of(symbol);
    Stream stream = suite.stream();
    fill(open_block(stream.last(), type), 300);
    for (const unsigned length : range(span.least, span.greatest)) {
      stream.match(length, 300).literal(length % 256);
    }
    suite.add(
        must_accept, format("length/symbol-{}-{}", symbol, name), rfc1951("3.2.5"),
        format("Length symbol {} in a {} block, for {} bytes", symbol, name, range_text(span)),
        stream.end());
  }
  for (const unsigned margin : {0U, 2000U}) {
    Stream stream = suite.stream();
    fill(open_block(stream.last(), type), 20)
        .symbol(284)
        .bits(31, 5)
        .distance(7)
        .yields_copy(258, 7);
    suite.add(should_accept, format("length/258-as-284-{}-then-{}", name, margin), rfc1951("3.2.5"),
              format("Length 258 is written as symbol 284 plus 31 in a {} block, {} before the end",
                     name, counted(margin, "byte")),
              fill(stream, margin).end());
  }
}

void add_distances(Suite& suite, BlockType type) {
  const std::string_view name = type_name(type);
  for (const unsigned symbol : all_distance_symbols(suite.dialect())) {
    const Span span = distances_of(symbol);
    Stream stream = after_noise(suite, span.greatest, symbol);
    open_block(stream.last(), type);
    for (const unsigned distance : range(span.least, span.greatest)) stream.match(3, distance);
    suite.add(must_accept, format("distance/symbol-{}-{}", symbol, name), rfc1951("3.2.5"),
              format("Distance symbol {} in a {} block, for a distance of {}", symbol, name,
                     range_text(span)),
              stream.end());
    // The farthest valid match, in the middle of the data or at its end.
    const bool is_amid = type == BlockType::dynamic;
    Stream exact = suite.stream();
    fill(open_block(exact.last(), type), span.greatest).match(20, span.greatest);
    suite.add(must_accept, format("distance/{}-to-first-byte-{}", span.greatest, name),
              rfc1951("3.2.3"),
              format("A match in a {} block reaches back {}, to the first byte of the output", name,
                     counted(span.greatest, "byte")),
              fill(exact, is_amid ? 1000 : 0).end());
  }
}

/// Fast decoders choose a copy routine by distance, and its number of iterations by length.
void add_copies(Suite& suite) {
  const auto distances = joined(range(1, 66), {95, 96, 127, 128, 129, 255, 256, 257, 258, 259});
  for (const unsigned distance : distances) {
    Stream stream = suite.stream();
    stream.last().fixed().literals(noise(distance, distance));
    for (const unsigned length : range(3, 258)) {
      stream.match(length, distance).literals(noise(std::min(distance, 3U), length));
    }
    suite.add(must_accept, format("copy/every-length-at-{}", distance), rfc1951("3.2.3"),
              format("A match of each length from 3 to 258 at distance {}", distance),
              stream.end());
  }
}

void add_mixed_copies(Suite& suite) {
  Stream wide = suite.history(600);
  wide.last().fixed();
  for (const unsigned distance : range(67, 600)) {
    for (const unsigned length : {distance - 1, distance + 1, 258U})
      wide.match(std::min(length, 258U), distance).literals(noise(3, length));
  }
  suite.add(must_accept, "copy/every-distance-to-600", rfc1951("3.2.3"),
            "Long matches at each distance from 67 to 600, overlapping and not", wide.end());
  Stream aligned = suite.history(64);
  aligned.last().fixed();
  for (const unsigned distance : range(1, 64)) {
    for (const unsigned place : range(0, 63))
      fill(aligned, 3 + (place - aligned.output_size() - 3) % 64).match(125, distance);
  }
  suite.add(must_accept, "copy/every-alignment", rfc1951("3.2.3"),
            "Matches at each distance up to 64 start at each output position modulo 64",
            aligned.end());
  for (const unsigned limit : {4U, 16U, 64U, 600U}) {
    Stream stream = suite.history(limit);
    Random random(limit);
    stream.last().fixed();
    for (const unsigned i : range(1, 3000)) {
      const auto length = static_cast<unsigned>(random.between(3, std::min(limit, 258U)));
      stream.match(length, static_cast<unsigned>(random.between(1, limit)));
      if (i % 4 == 0) stream.literals(noise(4, i));
    }
    suite.add(
        must_accept, format("copy/chains-within-{}", limit), rfc1951("3.2.3"),
        format("Matches copy what the matches before them wrote, at distances up to {}", limit),
        stream.end());
  }
}

/// A wide copy writes past the match's end, where an output buffer may end too.
void add_last_copies(Suite& suite) {
  for (const unsigned distance : {1U, 2U, 3U, 7U, 8U, 15U, 16U, 31U, 32U, 64U, 300U}) {
    for (const unsigned length : {3U, 9U, 17U, 33U, 65U, 257U, 258U}) {
      Stream stream = suite.stream();
      fill(stream.fixed(), 400).literals(noise(16, length)).match(length, distance).end();
      // Empty blocks follow, so a decoder runs short of output space but not of input.
      for (const unsigned block : range(1, 8)) stream.last(block == 8).stored("");
      suite.add(must_accept, format("copy/last-{}-at-{}", length, distance), rfc1951("3.2.3"),
                format("The output ends in a match of {} bytes at distance {}", length, distance),
                stream);
    }
  }
}

/// In a circular window, a far match reads just ahead of where it writes.
void add_far_matches(Suite& suite) {
  const unsigned window = suite.window();
  suite.add(must_accept, "distance/largest", rfc1951("3.2.5"),
            "A match may reach back " + counted(window, "byte"),
            after_noise(suite, window).last().fixed().match(258, window).end());
  for (const unsigned length : {3U, 8U, 17U, 33U, 100U, 258U}) {
    Stream stream = after_noise(suite, window, length);
    stream.last().fixed();
    for (const unsigned short_by : range(0, 300)) {
      stream.match(length, window - short_by).literal(short_by % 256).match(3, window);
    }
    suite.add(must_accept, format("window/farthest-with-length-{}", length), rfc1951("3.2.5"),
              format("Matches of {} bytes at each distance from {}", length,
                     range_text({window - 300, window})),
              stream.end());
  }
  Stream stream = after_noise(suite, window, 1);
  stream.last().fixed();
  for (const unsigned length : range(3, 258))
    stream.match(length, 1 + length % 40).match(40, window);
  suite.add(must_accept, "window/oldest-after-near-copy", rfc1951("3.2.5"),
            "Each near match is followed by one that reads the oldest bytes of the window",
            stream.end());
  for (const unsigned size : {1U, 100U, window - 1}) {
    Stream blocks = after_noise(suite, window, size);
    for (const unsigned seed : range(1, 4)) {
      blocks.stored(noise(size, seed)).last(seed == 4).fixed().match(258, window).end();
    }
    suite.add(must_accept, format("window/across-stored-{}", size), rfc1951("3.2.3"),
              format("Matches at distance {} reach back across stored blocks of {}",
                     with_commas(window), counted(size, "byte")),
              blocks);
  }
}

/// Buffers wrap or are flushed at multiples of the window. At each of the first eight, a match
/// starts `lead` bytes early, and a second one reads across the same place.
void add_wraps(Suite& suite) {
  const unsigned window = suite.window();
  for (const unsigned distance : {1U, 7U, 200U, 20000U, window - 1, window}) {
    for (const unsigned lead : {0U, 1U, 129U, 257U, 258U}) {
      Stream stream = suite.stream();
      stream.last().fixed();
      for (const unsigned multiple : range(1, 8)) {
        fill(stream, multiple * window - lead - stream.output_size());
        stream.match(258, std::min(distance, stream.reach())).literals(noise(40, multiple));
        stream.match(258, 298 - lead + 1 + multiple % 3 * 128);
      }
      suite.add(
          must_accept, format("window/wrap-at-{}-lead-{}", distance, lead), rfc1951("3.2.3"),
          format("Matches of 258 bytes at distance {} start {} before each multiple of {} KiB",
                 with_commas(distance), counted(lead, "byte"), window / 1024),
          stream.end());
    }
  }
}

/// The matches that only just cross a multiple of the window, where they write or where they read.
void add_near_wraps(Suite& suite) {
  const unsigned window = suite.window();
  for (const unsigned first : {2U, 66U, 130U, 194U}) {
    Stream stream = suite.stream();
    stream.last().fixed();
    for (const unsigned lead : range(first, first + 63)) {
      fill(stream, window - lead - stream.output_size() % window).match(lead + 1, 300 + lead);
    }
    suite.add(must_accept, format("window/one-past-wrap-from-{}", first + 1), rfc1951("3.2.3"),
              format("Matches of {} to {} bytes each end one byte past a multiple of {} KiB",
                     first + 1, first + 64, window / 1024),
              stream.end());
  }
  Stream stream = after_noise(suite, 2 * window - 100);
  stream.last().fixed().literals(noise(200, 1));
  for (const unsigned before : range(1, 24)) {
    for (const unsigned after : range(before == 1 ? 2 : 1, 24)) {
      stream.match(before + after,
                   static_cast<unsigned>(stream.output_size()) - 2 * window + before);
    }
  }
  suite.add(must_accept, "window/reads-across-wrap", rfc1951("3.2.3"),
            "Matches read from 1 to 24 bytes on each side of output position " +
                with_commas(std::uint64_t{2} * window),
            stream.end());
}

void add_round_sizes(Suite& suite) {
  const unsigned window = suite.window();
  for (const unsigned size : {window, 2 * window, 4 * window}) {
    for (const unsigned total : range(size - 1, size + 1)) {
      Stream stream = suite.stream();
      suite.add(must_accept, format("window/output-of-{}", total), rfc1951("3.3"),
                format("The output has exactly {}", counted(total, "byte")),
                fill(stream.last().fixed(), total).end());
    }
    for (const BlockType type : block_types) {
      Stream stream = suite.history(size);
      literal_block(stream, type, as_bytes("border"))
          .last()
          .fixed()
          .match(258, window)
          .match(9, 267);
      suite.add(must_accept, format("window/{}-block-at-{}", type_name(type), size),
                rfc1951("3.2.3"),
                format("A {} block starts after exactly {} of output", type_name(type),
                       counted(size, "byte")),
                stream.end());
    }
  }
}

}  // namespace

void add_matches(Suite& suite) {
  for (const BlockType type : coded_types) suite.part("length/", add_lengths, type);
  for (const BlockType type : coded_types) suite.part("distance/", add_distances, type);
  suite.part("copy/", add_copies);
  suite.part("copy/", add_mixed_copies);
  suite.part("copy/", add_last_copies);
  suite.part("distance/ window/", add_far_matches);
  suite.part("window/", add_wraps);
  suite.part("window/", add_near_wraps);
  suite.part("window/", add_round_sizes);
}

}  // namespace lzcheck::conformance::flate
