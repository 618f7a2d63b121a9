#include "optimized/deflate/encode.hpp"

#include "lzcheck/error.hpp"
#include "optimized/deflate/encoder/block_writer.hpp"
#include "optimized/deflate/encoder/deflate64_writer.hpp"
#include "optimized/deflate/encoder/token_merger.hpp"
#include "optimized/kernels/checksums.hpp"

namespace lzcheck::optimized {
namespace {

/// Passes input through, and computes the checksum and size for the trailer.
class ChecksummingSource final : public Source {
 public:
  ChecksummingSource(Source& input, Framing framing)
      : input_(input), framing_(framing), checksum_(framing == Framing::zlib ? 1 : 0) {}

  ByteView next() override {
    if (rest_.empty()) rest_ = input_.next();
    // Small pieces are still in the cache, after the checksum, when the parser copies them.
    const ByteView piece = rest_.first(std::min(rest_.size(), 32 * kibibyte));
    rest_ = rest_.subspan(piece.size());
    if (framing_ == Framing::zlib) checksum_ = adler32(piece, checksum_);
    if (framing_ == Framing::gzip) checksum_ = crc32(piece, checksum_);
    size_ += static_cast<std::uint32_t>(piece.size());
    return piece;
  }

  std::uint32_t checksum() const { return checksum_; }
  std::uint32_t size() const { return size_; }  ///< Modulo 2^32.

 private:
  Source& input_;
  ByteView rest_;
  Framing framing_;
  std::uint32_t checksum_;
  std::uint32_t size_ = 0;
};

void append_big_endian(Bytes& bytes, std::uint32_t value) {
  for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<std::uint8_t>(value >> shift));
}

void append_little_endian(Bytes& bytes, std::uint32_t value) {
  for (const int shift : {0, 8, 16, 24}) bytes.push_back(static_cast<std::uint8_t>(value >> shift));
}

Bytes zlib_header(int level, ByteView dictionary) {
  constexpr std::array<unsigned, 10> flevel_of_level = {2, 0, 1, 1, 1, 1, 2, 3, 3, 3};
  unsigned flags = flevel_of_level.at(static_cast<std::size_t>(level)) << 6;
  if (!dictionary.empty()) flags |= 0x20;
  Bytes header = {0x78, static_cast<std::uint8_t>(flags + 31 - (0x7800 | flags) % 31)};
  if (!dictionary.empty()) append_big_endian(header, adler32(dictionary));
  return header;
}

Bytes gzip_header(int level) {
  const std::uint8_t extra_flags = level == 1 ? 4 : level == 9 ? 2 : 0;
  return {0x1F, 0x8B, 8, 0, 0, 0, 0, 0, extra_flags, 3};
}

void encode_deflate64(Source& input, Sink& output, const encoder::ParseRules& rules) {
  encoder::TokenMerger merger(input);
  encoder::BlockWriter writer(output);
  encoder::gzip_parse(merger, rules, {}, [&](const encoder::ParsedBlock& block) {
    encoder::write_deflate64_block(writer, block, merger.merge(block));
  });
}

}  // namespace

void encode(Framing framing, Source& input, Sink& output, const Settings& settings) {
  const encoder::ParseRules rules = encoder::gzip_rules(settings.level);
  if (!settings.dictionary.empty() && (framing == Framing::gzip || framing == Framing::deflate64)) {
    throw UsageError(std::string(name_of(framing)) +
                     " has no preset dictionaries; only zlib and deflate do");
  }
  if (framing == Framing::deflate64) return encode_deflate64(input, output, rules);
  if (framing == Framing::zlib) output.write(zlib_header(settings.level, settings.dictionary));
  if (framing == Framing::gzip) output.write(gzip_header(settings.level));

  ChecksummingSource checksummed(input, framing);
  encoder::BlockWriter writer(output);
  encoder::gzip_parse(checksummed, rules, settings.dictionary,
                      [&](const encoder::ParsedBlock& block) { writer.write(block); });

  Bytes trailer;
  if (framing == Framing::zlib) append_big_endian(trailer, checksummed.checksum());
  if (framing == Framing::gzip) {
    append_little_endian(trailer, checksummed.checksum());
    append_little_endian(trailer, checksummed.size());
  }
  if (!trailer.empty()) output.write(trailer);
}

Bytes encode(Framing framing, ByteView data, const Settings& settings) {
  Bytes stream;
  MemorySource input(data);
  MemorySink output(stream);
  encode(framing, input, output, settings);
  return stream;
}

}  // namespace lzcheck::optimized
