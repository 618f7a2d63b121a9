// Valid streams with each kind of field at a multiple of 64 KiB of input, where a decoder that
// reads in buffers of any smaller power of two has to fetch the next one.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr std::size_t buffer = 64 * kibibyte;

/// Stored blocks, up to where the stream has `size` bytes.
Stream& pad_to(Stream& stream, std::size_t size) {
  stream.stored("");
  return stream.stored(noise(size - stream.bit_count() / 8 - 5, size));
}

void add_blocks_at_borders(Suite& suite) {
  Stream stream = suite.stream();
  for (const unsigned lead : range(1, 40)) {
    pad_to(stream, lead * (buffer - 1) - suite.header_size());
    stream.fixed().match(250, 30000).literal(255).end().stored("stored");
    use_every_symbol(stream.last(lead == 40).dynamic(small_header())).end();
  }
  suite.add(must_accept, "input-border/blocks", rfc1951("3.2.3"),
            "A multiple of 64 KiB of input falls, in turn, after each byte of a fixed, a stored "
            "and a dynamic block",
            stream);
}

void add_ends_at_borders(Suite& suite) {
  const std::size_t framing_size = suite.header_size() + suite.trailer_size();
  for (std::size_t past = 0; past <= suite.trailer_size() + 2; ++past) {
    Stream stream = suite.stream();
    pad_to(stream, buffer + past - framing_size - 3).last().fixed().literal('z').end();
    suite.add(must_accept, format("input-border/end-{}-past", past), rfc1951("3.2.3"),
              format("The input ends {} after its first 64 KiB", counted(past, "byte")), stream);
  }
}

void add_members_at_borders(Suite& suite) {
  const GzipFields fields = {
      .extra = subfield("Lz", Bytes{1}), .name = "name", .comment = "note", .fhcrc = true};
  const auto member = [&](std::size_t size) {
    Stream stream = suite.stream();
    const std::size_t overhead = gzip_member(stream, fields).bytes.size() + 5;
    return gzip_member(pad_to(stream, size - overhead).last().stored(""), fields);
  };
  Framed file = member(buffer - 1);
  for (int i = 0; i < 32; ++i) file = file.then(member(buffer - 1));
  suite.add(must_accept, "input-border/member-headers", rfc1952("2.3"),
            "A multiple of 64 KiB of input falls, in turn, after each byte of a header with every "
            "optional field",
            file);
}

}  // namespace

void add_input_borders(Suite& suite) {
  add_blocks_at_borders(suite);
  add_ends_at_borders(suite);
  if (suite.framing() == Framing::gzip) add_members_at_borders(suite);
}

}  // namespace lzcheck::conformance::flate
