// Invalid streams: faults in a block's type, and in a stored block's length.

#include "conformance/formats/deflate/vectors/families/placement.hpp"

namespace lzcheck::conformance::flate {
namespace {

void add_reserved_type(Suite& suite) {
  constexpr Expectation expectation = must_reject(ErrorKind::reserved_block_type);
  constexpr Clause clause = rfc1951("3.2.3");
  for (const BlockType type : block_types) {
    add_alone_and_amid(
        suite, expectation, format("bad-type/as-{}", type_name(type)), clause,
        format("A block of type 3 has the contents of a {} block", type_name(type)),
        [&](Stream& stream) { literal_block(stream.mistyped(3), type, as_bytes("three")); });
  }
  add_alone_and_amid(suite, expectation, "bad-type/as-nothing", clause,
                     "A block of type 3 has only its three header bits",
                     [](Stream& stream) { stream.block_header(3); });
  add_alone_and_amid(suite, expectation, "bad-type/as-same-codes", clause,
                     "A block of type 3 uses the codes of the block before it", [](Stream& stream) {
                       const bool is_alone = stream.bit_count() == 0;
                       stream.last(false).dynamic(small_header()).literals("abc").end();
                       stream.last(is_alone).block_header(3).literals("cba").end();
                     });
  for (const unsigned bit : range(0, 7)) {
    for (const bool is_last : {false, true}) {
      Stream stream = suite.stream();
      suite.add(
          expectation, format("bad-type/{}-at-bit-{}", is_last ? "last" : "as-end", bit), clause,
          format("The input ends with the header of a type 3 block, at bit {} and with BFINAL {}",
                 bit, is_last ? "set" : "clear"),
          shift_to_bit(stream, bit).last(is_last).block_header(3));
    }
  }
}

void add_wrong_nlen(Suite& suite, std::string_view name, std::string_view description, unsigned len,
                    unsigned nlen, unsigned size) {
  add_alone_and_amid(suite, should_reject(ErrorKind::stored_length), format("bad-nlen/{}", name),
                     rfc1951("3.2.4"), description,
                     [&](Stream& stream) { stream.stored_as(len, nlen, noise(size)); });
}

void add_stored_lengths(Suite& suite) {
  constexpr unsigned size = 0x0106;
  constexpr unsigned complement = size ^ 0xFFFF;
  for (const unsigned bit : range(0, 15)) {
    add_wrong_nlen(suite, format("nlen-bit-{}", bit),
                   format("Bit {} of a stored block's NLEN is wrong", bit), size,
                   complement ^ 1U << bit, size);
  }
  for (const unsigned bit : {0U, 8U, 15U}) {
    add_wrong_nlen(
        suite, format("len-bit-{}", bit),
        format("Bit {} of a stored block's LEN is wrong, and NLEN gives the true size", bit),
        size ^ 1U << bit, complement, size);
  }
  add_wrong_nlen(suite, "equal", "A stored block's NLEN equals its LEN", size, size, size);
  add_wrong_nlen(suite, "zero", "A stored block's NLEN is zero", size, 0, size);
  add_wrong_nlen(suite, "ones", "A stored block has data, but its NLEN is all ones", size, 0xFFFF,
                 size);
  add_wrong_nlen(suite, "negated", "A stored block's NLEN is the two's complement of LEN", size,
                 complement + 1, size);
  add_wrong_nlen(suite, "swapped", "The bytes of a stored block's NLEN are swapped", size, 0xF9FE,
                 size);
  add_wrong_nlen(suite, "empty-zero", "A stored block's LEN and NLEN are both zero", 0, 0, 0);
  add_wrong_nlen(suite, "empty-near", "An empty stored block's NLEN is 65,534", 0, 0xFFFE, 0);
  add_wrong_nlen(suite, "largest", "A stored block's LEN and NLEN are both 65,535", 0xFFFF, 0xFFFF,
                 0xFFFF);
}

void add_stored_places(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view place, Stream before) {
    suite.add(should_reject(ErrorKind::stored_length), format("bad-nlen/{}", name),
              rfc1951("3.2.4"), format("A stored block with a wrong NLEN {}", place),
              before.last().stored_as(3, 0xFFEC, as_bytes("bad")));
  };
  for (const unsigned bit : range(0, 7)) {
    Stream stream = suite.stream();
    add(format("from-bit-{}", bit), format("starts at bit {}", bit), shift_to_bit(stream, bit));
  }
  for (const unsigned size : {0U, 5U, 65535U}) {
    add(format("after-stored-{}", size), "follows a valid stored block of " + counted(size, "byte"),
        suite.stream().stored(noise(size)));
  }
}

}  // namespace

void add_bad_blocks(Suite& suite) {
  add_reserved_type(suite);
  add_stored_lengths(suite);
  add_stored_places(suite);
}

}  // namespace lzcheck::conformance::flate
