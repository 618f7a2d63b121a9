// gzip files of several members.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr Clause member_format = rfc1952("2.2");

Stream literal_stream(std::string_view text) {
  return Stream{}.last().fixed().literals(text).end();
}

Framed member(std::string_view text, const GzipFields& fields = {}) {
  return gzip_member(literal_stream(text), fields);
}

GzipFields all_fields() {
  return {
      .extra = subfield("Lz", Bytes{1, 2, 3}), .name = "name", .comment = "remark", .fhcrc = true};
}

void add_valid_series(Suite& suite) {
  const auto of = [](BlockType type, std::string_view text) {
    return gzip_member(literal_block(Stream{}.last(), type, as_bytes(text)));
  };
  for (const BlockType outer : block_types) {
    for (const BlockType inner : block_types) {
      suite.add(must_accept, format("members/{0}-{1}-{0}", type_name(outer), type_name(inner)),
                member_format,
                format("A member with a {} block lies between two members with a {} block",
                       type_name(inner), type_name(outer)),
                of(outer, "first").then(of(inner, "second")).then(of(outer, "third")));
    }
  }
  for (const unsigned empties : range(1, 7)) {
    const auto nth = [&](unsigned index) {
      return member((empties >> index) % 2 == 1 ? "" : "data");
    };
    suite.add(must_accept, format("members/empty-{:03b}", empties), member_format,
              format("Three members, of which {} empty", empties == 7 ? "all are" : "some are"),
              nth(2).then(nth(1)).then(nth(0)));
  }
  for (const unsigned bit : range(0, 7)) {
    Stream stream;
    suite.add(must_accept, format("members/first-ends-at-bit-{}", bit), member_format,
              format("The first member's data ends at bit {}", bit),
              gzip_member(shift_to_bit(stream.last(), bit)).then(member("next")));
    suite.add(should_accept, format("members/first-ends-at-bit-{}-then-ones", bit), member_format,
              format("The first member's data ends at bit {}, and ones fill the byte", bit),
              gzip_member(stream.pad(255)).then(member("next")));
  }
  const Framed rich = member("rich", all_fields());
  suite.add(must_accept, "members/fields-then-none", member_format,
            "Only the first member has optional fields", rich.then(member("plain")));
  suite.add(must_accept, "members/none-then-fields", member_format,
            "Only the second member has optional fields", member("plain").then(rich));
  suite.add(must_accept, "members/fields-twice", member_format,
            "Two members have optional fields, each with a CRC16", rich.then(rich));
  const Framed nested = gzip_member(Stream{}.last().stored(member("inner").bytes.bytes()));
  suite.add(must_accept, "members/nested", member_format,
            "The first member stores a whole member as its data", nested.then(member("outer")));
}

void add_long_series(Suite& suite) {
  for (const auto& [count, text] :
       {std::pair(300U, "ab"), std::pair(66000U, "ab"), std::pair(3000U, "")}) {
    const Framed one = member(text);
    const Framed many = {.bytes = Content().append(one.bytes.bytes(), count),
                         .output = Content().append(one.output.bytes(), count)};
    suite.add(must_accept, format("members/{}-of-{}", count, one.output.size()), member_format,
              format("{} members of {}, then one more", with_commas(count),
                     counted(one.output.size(), "byte")),
              many.then(member("last")));
  }
}

/// A decoder that reads in buffers may find one used up just as a member ends or begins.
void add_borders(Suite& suite) {
  for (const unsigned power : range(9, 17)) {
    for (const unsigned size : {(1U << power) - 1, 1U << power, (1U << power) + 4}) {
      const unsigned data = size - 18 - 3 * 5;
      const Stream stream =
          Stream{}.stored(noise(data / 2)).stored(noise(data - data / 2, 1)).last().stored("");
      suite.add(must_accept, format("members/second-at-{}", size), member_format,
                format("The second member starts after exactly {} of input", counted(size, "byte")),
                gzip_member(stream).then(member("second")));
    }
  }
  const auto far = [](unsigned size) {
    return gzip_member(history(size).last().fixed().match(258, std::min(size, 32768U)).end());
  };
  for (const unsigned size : {10U, 32768U - 258, 32768U, 100000U}) {
    suite.add(must_accept, format("members/windows-after-{}", size), member_format,
              format("After a member of {}, matches in later members reach as far back as is valid",
                     counted(size + 258, "byte")),
              far(size).then(far(40000)).then(far(5)));
  }
}

void add_reaching_back(Suite& suite) {
  for (const unsigned size : {5U, 40000U}) {
    const Bytes before = noise(size);
    const Framed first = gzip_member(Stream{}.last().stored(before));
    // A decoder that resets its position in a circular window reads the end of the first 32 KiB.
    const std::array readings = {
        std::pair("data", to_bytes(ByteView(before).last(3))), std::pair("zeros", Bytes(3)),
        std::pair("ring", to_bytes(ByteView(before).first(std::min(size, 32768U)).last(3)))};
    for (const unsigned own : {0U, 300U}) {
      for (const auto& [reading, copied] : readings) {
        Stream second;
        second.last().fixed().literals(noise(own, 1)).length(3).distance(own + 3);
        second.yields(copied).literals(noise(std::size_t{2} * own, 2));
        suite.add(must_reject(ErrorKind::distance_too_far),
                  format("bad-member/reaches-{}-after-{}-as-{}", size, own, reading),
                  rfc1951("3.2.3"),
                  format("After {} of its own output, the second member has a match that reaches "
                         "into the first member, which has {}",
                         counted(own, "byte"), counted(size, "byte")),
                  first.then(gzip_member(second.end())));
      }
    }
  }
}

void add_one_bad_member(Suite& suite) {
  const Framed good = member("good");
  const auto add = [&](Expectation expectation, std::string_view name, std::string_view fault,
                       Clause rule, const Framed& bad) {
    const std::array files = {bad.then(good).then(good), good.then(bad).then(good),
                              good.then(good).then(bad)};
    for (std::size_t i = 0; i < files.size(); ++i) {
      suite.add(expectation, format("bad-member/{}-in-{}", name, i + 1), rule,
                format("Member {} of 3 has {}", i + 1, fault), files[i]);
    }
  };
  constexpr Clause trailer = rfc1952("2.3.1");
  constexpr Clause header = rfc1952("2.3.1.2");
  add(should_reject(ErrorKind::checksum_mismatch), "crc32", "a wrong CRC-32", trailer,
      member("bad", {.crc32 = 7}));
  add(should_reject(ErrorKind::checksum_mismatch), "empty-crc32", "no data and a wrong CRC-32",
      trailer, member("", {.crc32 = 7}));
  add(should_reject(ErrorKind::length_mismatch), "isize", "a wrong ISIZE", trailer,
      member("bad", {.isize = 4}));
  add(must_reject(ErrorKind::unsupported_method), "cm", "compression method 7", header,
      member("bad", {.cm = 7}));
  for (const unsigned bit : range(5, 7)) {
    add(must_reject(ErrorKind::reserved_bits), format("flg-bit-{}", bit),
        format("reserved bit {} of FLG set", bit), header,
        member("bad", {.more_flags = 1U << bit}));
  }
  add(must_reject(ErrorKind::reserved_block_type), "block-type", "a block of type 3",
      rfc1951("3.2.3"), gzip_member(Stream{}.last().mistyped(3).fixed().literals("bad").end()));
  add(may_reject(ErrorKind::header_checksum), "crc16", "a wrong CRC16", header,
      member("bad", {.fhcrc = true, .crc16_flips = 1}));
  const Sums both = literal_stream("goodnext").sums();
  suite.add(should_reject(ErrorKind::checksum_mismatch), "bad-member/crc32-runs-on", trailer,
            "The second member's CRC-32 covers the data of both",
            good.then(member("next", {.crc32 = both.crc32})));
  suite.add(should_reject(ErrorKind::length_mismatch), "bad-member/isize-runs-on", trailer,
            "The second member's ISIZE counts the data of both",
            good.then(member("next", {.isize = 8})));
}

/// Bytes that do not start with both ID1 and ID2 may be treated as trailing data, not as a member.
void add_ambiguous_members(Suite& suite) {
  const Framed first = member("first");
  const Framed both = first.then(member("second", all_fields()));
  for (std::size_t kept = 1; first.bytes.size() + kept < both.bytes.size(); ++kept) {
    constexpr ErrorKind kind = ErrorKind::truncated;
    suite.add(kept == 1 ? may_reject(kind) : should_reject(kind),
              format("bad-member/second-cut-at-{}", kept), member_format,
              format("The second member ends after {}", counted(kept, "byte")),
              both.cut(first.bytes.size() + kept));
  }
  suite.add(may_reject(ErrorKind::bad_magic), "bad-member/id2-in-2", member_format,
            "The second member has a wrong ID2", first.then(member("second", {.id2 = 138})));
  suite.add(may_accept, "trailing/member-with-wrong-id1", member_format,
            "The second member has a wrong ID1, and so counts as trailing bytes",
            first.trailed_by(member("second", {.id1 = 30}).bytes.bytes()));
  Bytes gap(4);
  append(gap, first.bytes.bytes());
  suite.add(may_accept, "trailing/zeros-then-member", member_format,
            "Four zero bytes lie between two members", first.trailed_by(gap));
  suite.add(may_accept, "trailing/members-then-zeros", member_format,
            "Two members are padded with zeros to 10,240 bytes",
            both.trailed_by(Bytes(10240 - both.bytes.size())));
}

}  // namespace

void add_members(Suite& suite) {
  if (suite.framing() != Framing::gzip) return;
  add_valid_series(suite);
  add_long_series(suite);
  add_borders(suite);
  add_reaching_back(suite);
  add_one_bad_member(suite);
  add_ambiguous_members(suite);
}

}  // namespace lzcheck::conformance::flate
