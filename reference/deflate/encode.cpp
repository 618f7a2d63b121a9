#include "reference/deflate/encode.hpp"

#include "lzcheck/error.hpp"
#include "reference/deflate/checksums.hpp"
#include "reference/deflate/token_merger.hpp"
#include "reference/deflate/whole_block.hpp"

namespace lzcheck::reference {
namespace {

/// Writes a Deflate stream up to a byte boundary, and passes the uncompressed data to `on_data`.
void write_deflate_stream(BitWriter& bits, Source& input, const ParseRules& rules,
                          ByteView dictionary, const std::function<void(ByteView)>& on_data) {
  gzip_parse(input, rules, dictionary, [&](const ParsedBlock& block) {
    on_data(block.data);
    write_block(bits, block);
  });
  bits.flush();
}

/// docs/formats/deflate64.md, "Our encoder".
void write_deflate64_stream(BitWriter& bits, Source& input, const ParseRules& rules) {
  TokenMerger merger;
  gzip_parse(input, rules, {}, [&](const ParsedBlock& block) {
    write_block(bits, merger.merge(block), deflate64_dialect);
  });
}

/// RFC 1950, 2.1: the most significant byte comes first.
void write_big_endian(BitSink& bits, std::uint32_t value, unsigned bytes) {
  while (bytes-- > 0) bits.number(value >> (8 * bytes), 8);
}

/// RFC 1950, 2.2: 0 is the fastest algorithm, 1 fast, 2 the default and 3 the slowest.
std::uint32_t flevel(int level) {
  if (level == default_level || level == 6) return 2;
  if (level == 1) return 0;
  return level < 6 ? 1 : 3;
}

/// RFC 1950, 2.2.
void write_zlib_stream(BitWriter& bits, Source& input, const ParseRules& rules,
                       const Settings& settings) {
  const bool fdict = !settings.dictionary.empty();
  const std::uint32_t cmf = 0x78;  // Deflate with a window of 32 KiB.
  const std::uint32_t header = cmf * 256 + flevel(settings.level) * 64 + (fdict ? 32 : 0);
  write_big_endian(bits, header + 31 - header % 31, 2);
  if (fdict) write_big_endian(bits, adler32(settings.dictionary), 4);
  std::uint32_t adler = 1;
  write_deflate_stream(bits, input, rules, settings.dictionary,
                       [&](ByteView data) { adler = adler32(data, adler); });
  write_big_endian(bits, adler, 4);
}

/// RFC 1952, 2.3.
void write_gzip_member(BitWriter& bits, Source& input, const ParseRules& rules, int level) {
  bits.number(31, 8);                                   // ID1
  bits.number(139, 8);                                  // ID2
  bits.number(8, 8);                                    // CM: Deflate
  bits.number(0, 8);                                    // FLG
  bits.number(0, 32);                                   // MTIME: none
  bits.number(level == 9 ? 2 : level == 1 ? 4 : 0, 8);  // XFL: slowest, fastest or neither
  bits.number(3, 8);                                    // OS: Unix
  std::uint32_t crc = 0;
  std::uint32_t isize = 0;
  write_deflate_stream(bits, input, rules, {}, [&](ByteView data) {
    crc = crc32(data, crc);
    isize += static_cast<std::uint32_t>(data.size());
  });
  bits.number(crc, 32);
  bits.number(isize, 32);
}

}  // namespace

void encode(Framing framing, Source& input, Sink& output, const Settings& settings) {
  const ParseRules rules = gzip_rules(settings.level);
  BitWriter bits(output);
  if (framing == Framing::deflate) {
    write_deflate_stream(bits, input, rules, settings.dictionary, [](ByteView) {});
  } else if (framing == Framing::zlib) {
    write_zlib_stream(bits, input, rules, settings);
  } else if (!settings.dictionary.empty()) {
    throw UsageError(std::string(name_of(framing)) +
                     " has no preset dictionaries; only zlib and deflate do");
  } else if (framing == Framing::deflate64) {
    write_deflate64_stream(bits, input, rules);
  } else {
    write_gzip_member(bits, input, rules, settings.level);
  }
  bits.flush();
}

Bytes encode(Framing framing, ByteView data, const Settings& settings) {
  Bytes stream;
  MemorySource input(data);
  MemorySink output(stream);
  encode(framing, input, output, settings);
  return stream;
}

}  // namespace lzcheck::reference
