// Valid streams: the three block types, their order, and how a stream ends.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

/// A dynamic block whose end-of-block code has `length` bits, and leaves `spare` bits of padding in
/// its last byte.
Stream& ending_block(Stream& stream, unsigned length, unsigned spare) {
  Symbols symbols = range('a', 'o');
  symbols.insert(symbols.begin() + length - 1, 256);
  use_every_symbol(stream.dynamic(Header(ladder_code(symbols), {1, 1})));
  const std::string_view odd = length == 1 ? "b" : "a";  // Its codeword has 3 bits or 1.
  while ((stream.bit_count() + length + spare) % 8 != 0) stream.literals(odd);
  return stream.end();
}

void add_basics(Suite& suite) {
  suite.add(must_accept, "basic/stored", rfc1951("3.2.4"), "One stored block of text",
            suite.stream().last().stored("Hello, stored block"));
  suite.add(must_accept, "basic/fixed", rfc1951("3.2.6"), "One fixed block of literals",
            suite.stream().last().fixed().literals("Hello, fixed block").end());
  suite.add(must_accept, "basic/dynamic", rfc1951("3.2.7"), "One dynamic block with a match",
            suite.stream().last().dynamic(small_header()).literals("abcd").match(4, 4).end());
  suite.add(must_accept, "basic/overlap", rfc1951("3.2.3"),
            "The RFC's own overlapping match: length 5 at distance 2",
            suite.stream().last().fixed().literals("XY").match(5, 2).end());
  for (const BlockType type : block_types) {
    const std::string_view name = type_name(type);
    suite.add(must_accept, format("basic/empty-{}", name), rfc1951("3.2.3"),
              format("One {} block with no data", name),
              literal_block(suite.stream().last(), type, {}));
    Bytes values;
    for (const unsigned byte : range(0, 255)) values.push_back(static_cast<std::uint8_t>(byte));
    suite.add(must_accept, format("basic/every-byte-{}", name), rfc1951("3.2.5"),
              format("All 256 byte values in a {} block", name),
              literal_block(suite.stream().last(), type, values));
    for (const unsigned byte : {0U, 255U}) {
      suite.add(must_accept, format("basic/only-byte-{}-{}", byte, name), rfc1951("3.2.3"),
                format("A {} block whose only byte is {}", name, byte),
                literal_block(suite.stream().last(), type, Bytes{values[byte]}));
    }
  }
}

void add_stored_sizes(Suite& suite) {
  for (const unsigned power : range(2, 16)) {
    for (const unsigned size : range((1U << power) - 1, std::min((1U << power) + 1, 65535U))) {
      suite.add(must_accept, format("stored/size-{}", size), rfc1951("3.2.4"),
                format("A stored block of {}, then a match that reaches as far back as it can",
                       counted(size, "byte")),
                suite.stream()
                    .stored(noise(size, size))
                    .last()
                    .fixed()
                    .match(9, std::min(size, suite.window()))
                    .end());
    }
  }
  suite.add(must_accept, "stored/largest-last", rfc1951("3.2.4"),
            "The only block is stored and has 65,535 bytes",
            suite.stream().last().stored(noise(65535)));
  Stream rising = suite.stream();
  for (const unsigned size : range(0, 300)) rising.last(size == 300).stored(noise(size, size));
  suite.add(must_accept, "stored/every-small-size", rfc1951("3.2.4"),
            "Stored blocks of each size from 0 to 300", rising);
  Stream largest = suite.history(7);
  for (const unsigned seed : range(1, 5)) {
    largest.stored(noise(65535, seed))
        .last(seed == 5)
        .fixed()
        .match(258, suite.window())
        .match(3, 259)
        .end();
  }
  suite.add(must_accept, "stored/largest-between-matches", rfc1951("3.2.4"),
            "Five stored blocks of 65,535 bytes, each followed by matches that copy from it",
            largest);
  const Stream inner = suite.stream().last().stored("inner");
  Bytes lookalikes = {0, 0, 0, 255, 255};
  for (const Framing framing : {Framing::deflate, Framing::zlib, Framing::gzip}) {
    append(lookalikes, framed(framing, inner).bytes.bytes());
  }
  suite.add(must_accept, "stored/holds-streams", rfc1951("3.2.4"),
            "Stored data that looks like a flush marker and like Deflate, zlib and gzip streams",
            suite.stream().last().stored(lookalikes));
}

/// A decoder that reads ahead holds some of a stored block in its bit buffer, and has to give it
/// back.
void add_stored_alignments(Suite& suite) {
  for (const unsigned bit : range(0, 7)) {
    Stream shifted = suite.stream();
    shift_to_bit(shifted, bit);
    suite.add(must_accept, format("stored/padding-of-ones-from-bit-{}", bit), rfc1951("3.2.4"),
              format("A stored block starts at bit {}, and any bits before its LEN are ones", bit),
              Stream(shifted).last().stored(as_bytes("padded"), 255));
    for (const unsigned size : {0U, 1U, 2U, 3U, 4U, 5U, 8U}) {
      const std::string block =
          format("stored block of {} starts at bit {}", counted(size, "byte"), bit);
      suite.add(must_accept, format("stored/last-of-{}-from-bit-{}", size, bit), rfc1951("3.2.4"),
                "The final " + block, Stream(shifted).last().stored(noise(size, bit)));
    }
    Stream mixed = suite.stream();
    for (const unsigned size : range(0, 20)) {
      shift_to_bit(fill(mixed.fixed(), 400).end(), bit).stored(noise(size, size));
    }
    suite.add(must_accept, format("stored/between-codes-from-bit-{}", bit), rfc1951("3.2.4"),
              format("Stored blocks of 0 to 20 bytes start at bit {}, between fixed blocks", bit),
              mixed.last().fixed().match(30, 30).end());
  }
}

/// The shorter a block's last codeword, the more of what follows it is in the bit buffer.
void add_stored_after_each_end(Suite& suite) {
  for (const unsigned length : range(1, 15)) {
    Stream stream = suite.stream();
    for (const unsigned size : range(0, 9)) {
      for (const unsigned spare : range(0, 7))
        ending_block(stream, length, spare).stored(noise(size, spare));
    }
    suite.add(
        must_accept, format("stored/after-{}-bit-end", length), rfc1951("3.2.4"),
        format("Stored blocks of 0 to 9 bytes follow a {}-bit end-of-block code at every alignment",
               length),
        stream.last().fixed().match(9, 9).end());
  }
}

/// Kinds 0 to 2 are the block types with data, and 3 to 5 the same without.
void put_block(Stream& stream, unsigned kind, Random& random) {
  const BlockType type = block_types[kind % 3];
  const bool is_empty = kind >= 3;
  if (type == BlockType::stored) {
    stream.stored(noise(is_empty ? 0 : 6, random.next()));
    return;
  }
  if (type == BlockType::fixed) {
    stream.fixed();
  } else {
    const Lengths literals = random_code(joined(range('a', 'f'), range(256, 260)), random);
    stream.dynamic(Header(literals, random_code(range(0, 7), random)));
  }
  if (!is_empty && stream.reach() > 0) stream.match(4, std::min(stream.reach(), 16U));
  if (!is_empty) stream.literals(alphabet_noise(5, 6, random.next())).match(3, 5);
  stream.end();
}

void add_orders(Suite& suite, const std::vector<unsigned>& kinds) {
  if (kinds.size() >= 2) {
    Stream stream = suite.stream();
    Random random(kinds.size());
    std::string name;
    std::string detail;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      put_block(stream.last(i + 1 == kinds.size()), kinds[i], random);
      const std::string_view type = type_name(block_types[kinds[i] % 3]);
      name += format("{}{}{}", i == 0 ? "" : "-", type, kinds[i] >= 3 ? "0" : "");
      detail += format("{}{}{}", i == 0 ? "" : ", ", kinds[i] >= 3 ? "empty " : "", type);
    }
    suite.add(must_accept, "block-order/" + name, rfc1951("3.2.3"),
              "Blocks in this order, with matches that cross block boundaries: " + detail, stream);
  }
  if (kinds.size() == 3) return;
  for (const unsigned kind : range(0, 5)) add_orders(suite, joined(kinds, {kind}));
}

void add_starts(Suite& suite) {
  for (const BlockType type : coded_types) {
    for (const unsigned bit : range(0, 7)) {
      Stream stream = suite.stream();
      fill(open_block(shift_to_bit(stream, bit).last(), type), 100).end();
      suite.add(must_accept, format("block-start/{}-at-bit-{}", type_name(type), bit),
                rfc1951("3.2.3"), format("A {} block starts at bit {}", type_name(type), bit),
                stream);
    }
  }
}

/// A table decoder peeks at more bits than the last codeword has, and so past the input's end.
void add_ends(Suite& suite) {
  for (const unsigned spare : range(0, 7)) {
    for (const unsigned length : range(1, 15)) {
      suite.add(must_accept, format("end/{}-bit-code-{}-spare", length, spare), rfc1951("3.2.3"),
                format("The stream ends in a {}-bit end-of-block code and {}", length,
                       counted(spare, "padding bit")),
                ending_block(suite.stream().last(), length, spare));
    }
    Stream stream = suite.stream();
    shift_to_bit(stream.last(), (8 - spare) % 8);
    const std::string detail =
        "A final fixed block is followed by " + counted(spare, "padding bit");
    suite.add(must_accept, format("end/fixed-{}-spare", spare), rfc1951("3.2.3"), detail, stream);
    suite.add(should_accept, format("end/fixed-{}-spare-ones", spare), rfc1951("3.2.3"),
              detail + ", all ones", stream.pad(255));
  }
  suite.add(
      must_accept, "end/flushed", rfc1951("3.2.3"),
      "A stored block lies between two fixed blocks, and the stream ends with an end-of-block code",
      suite.stream()
          .fixed()
          .literals("abc")
          .end()
          .stored("abc")
          .last()
          .fixed()
          .literals("def")
          .match(3, 6)
          .end());
}

/// A table decoder also peeks past the end for a last distance or code length codeword.
void add_early_ends(Suite& suite) {
  const Header header(ladder_code({256, 257, 'a', 'b'}), ladder_code(range(0, 15)));
  Header brief(even_code({'a', 256}), {1, 1});
  brief.coded(ladder_code({1, 18, 0, 2, 3, 4, 5, 6}));
  for (const unsigned bit : range(0, 7)) {
    Stream stream = suite.stream();
    shift_to_bit(stream, bit).last();
    suite.add(
        must_accept, format("end/after-distance-from-bit-{}", bit), rfc1951("3.2.3"),
        format("The final block starts at bit {} and ends one bit after a 1-bit distance codeword",
               bit),
        Stream(stream).dynamic(header).match(3, 1).end());
    suite.add(must_accept, format("end/after-header-from-bit-{}", bit), rfc1951("3.2.3"),
              format("The final block starts at bit {} and ends one bit after its header", bit),
              stream.dynamic(brief).end());
  }
}

/// Streams whose last block is so short that a decoder never has its usual look-ahead in it.
void add_short_tails(Suite& suite) {
  for (const unsigned count : range(0, 5)) {
    for (const unsigned distance : {0U, 1U, 6U, 300U}) {
      Stream stream = suite.history(300);
      stream.stored("abc").last().fixed().literals(noise(count, distance));
      if (distance > 0) stream.match(3 + 11 * count, distance);
      suite.add(
          must_accept, format("end/tail-of-{}-distance-{}", count, distance), rfc1951("3.2.3"),
          format("After a stored block, the last block holds only {}{}", counted(count, "literal"),
                 distance > 0 ? format(" and a match at distance {}", distance) : ""),
          stream.end());
    }
  }
}

void add_trailing(Suite& suite) {
  const Framing framing = suite.framing();
  const Clause clause = is_bare(framing)           ? rfc1951("3.2.3")
                        : framing == Framing::zlib ? rfc1950("2.2")
                                                   : rfc1952("2.2");
  for (const BlockType type : block_types) {
    const std::string_view name = type_name(type);
    const Framed whole =
        framed(framing, literal_block(suite.stream().last(), type, as_bytes("whole")));
    for (const unsigned size : {1U, 8U, 512U}) {
      for (const int byte : {0, 255}) {
        suite.add(may_accept, format("trailing/{}-then-{}-of-{}", name, size, byte), clause,
                  format("A stream that ends in a {} block is followed by {} of value {}", name,
                         counted(size, "byte"), byte),
                  whole.trailed_by(Bytes(size, static_cast<std::uint8_t>(byte))));
      }
    }
    if (framing == Framing::gzip) continue;
    suite.add(may_accept, format("trailing/{}-then-another-stream", name), clause,
              format("A stream that ends in a {} block is followed by a copy of itself", name),
              whole.trailed_by(whole.bytes.bytes()));
  }
}

}  // namespace

void add_blocks(Suite& suite) {
  suite.part("basic/", add_basics);
  suite.part("stored/", add_stored_sizes);
  suite.part("stored/", add_stored_alignments);
  suite.part("stored/", add_stored_after_each_end);
  suite.part("block-order/", add_orders, std::vector<unsigned>());
  suite.part("block-start/", add_starts);
  suite.part("end/", add_ends);
  suite.part("end/", add_early_ends);
  suite.part("end/", add_short_tails);
  suite.part("trailing/", add_trailing);
}

}  // namespace lzcheck::conformance::flate
