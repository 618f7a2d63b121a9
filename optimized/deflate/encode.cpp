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

/// Stores `value` with its most significant byte first.
void put_big_endian(std::uint8_t* bytes, std::uint32_t value) {
  put_number<std::uint32_t>(bytes, __builtin_bswap32(value));
}

Bytes zlib_header(int level, ByteView dictionary) {
  constexpr std::array<unsigned, 10> flevel_of_level = {2, 0, 1, 1, 1, 1, 2, 3, 3, 3};
  unsigned flags = flevel_of_level.at(static_cast<std::size_t>(level)) << 6;
  if (!dictionary.empty()) flags |= 0x20;
  Bytes header = {0x78, static_cast<std::uint8_t>(flags + 31 - (0x7800 | flags) % 31)};
  if (dictionary.empty()) return header;
  header.resize(6);
  put_big_endian(&header[2], adler32(dictionary));
  return header;
}

Bytes gzip_header(int level) {
  const std::uint8_t extra_flags = level == 1 ? 4 : level == 9 ? 2 : 0;
  return {0x1F, 0x8B, 8, 0, 0, 0, 0, 0, extra_flags, 3};
}

/// What the settings decide about every stream.
struct StreamFormat {
  StreamFormat(Framing wrapper, const Settings& settings)
      : framing(wrapper),
        rules(encoder::gzip_rules(settings.level)),
        dictionary(to_bytes(encoder::reachable_part(settings.dictionary))) {
    if (!dictionary.empty() && (framing == Framing::gzip || framing == Framing::deflate64)) {
      throw UsageError(std::string(name_of(framing)) +
                       " has no preset dictionaries; only zlib and deflate do");
    }
    if (framing == Framing::zlib) header = zlib_header(settings.level, settings.dictionary);
    if (framing == Framing::gzip) header = gzip_header(settings.level);
  }

  Framing framing;
  encoder::ParseRules rules;
  Bytes dictionary;
  Bytes header;
};

/// Writes one stream after another in the same memory.
class StreamEncoder {
 public:
  explicit StreamEncoder(StreamFormat format) : format_(std::move(format)) {}

  const StreamFormat& format() const { return format_; }

  /// Allocates all that any input can need.
  void reserve() {
    if (format_.framing == Framing::deflate64) merger_.reserve();
  }

  void encode(Source& input, encoder::BlockWriter& writer) {
    if (format_.framing == Framing::deflate64) return encode_deflate64(input, writer);
    writer.write_bytes(format_.header);
    ChecksummingSource checksummed(input, format_.framing);
    parser_.run(checksummed, format_.dictionary,
                [&](const encoder::ParsedBlock& block) { writer.write(block); });
    std::array<std::uint8_t, 8> trailer;
    if (format_.framing == Framing::zlib) {
      put_big_endian(trailer.data(), checksummed.checksum());
      writer.write_bytes(ByteView(trailer).first(4));
    } else if (format_.framing == Framing::gzip) {
      put_number<std::uint32_t>(trailer.data(), checksummed.checksum());
      put_number<std::uint32_t>(trailer.data() + 4, checksummed.size());
      writer.write_bytes(trailer);
    }
  }

 private:
  void encode_deflate64(Source& input, encoder::BlockWriter& writer) {
    merger_.restart(input);
    parser_.run(merger_, {}, [&](const encoder::ParsedBlock& block) {
      encoder::write_deflate64_block(writer, block, merger_.merge(block));
    });
  }

  StreamFormat format_;
  encoder::Parser parser_{format_.rules};
  encoder::TokenMerger merger_;
};

/// A BufferCoder must be copyable. A copy has memory of its own, so another thread may use it.
class BufferEncoder {
 public:
  explicit BufferEncoder(const StreamFormat& format)
      : encoder_(std::make_unique<StreamEncoder>(format)) {
    encoder_->reserve();
  }
  BufferEncoder(const BufferEncoder& other) : BufferEncoder(other.encoder_->format()) {}
  BufferEncoder(BufferEncoder&&) noexcept = default;

  Written operator()(ByteView data, ByteBuffer buffer) {
    if (buffer.size() < deflate_bound(data.size()))
      throw UsageError("the buffer is smaller than the bound for this data");
    MemorySource input(data);
    encoder::BlockWriter writer(buffer);
    encoder_->encode(input, writer);
    return {writer.size_in_buffer(), data.size()};
  }

 private:
  std::unique_ptr<StreamEncoder> encoder_;
};

}  // namespace

void encode(Framing framing, Source& input, Sink& output, const Settings& settings) {
  encoder::BlockWriter writer(output);
  StreamEncoder(StreamFormat(framing, settings)).encode(input, writer);
}

Bytes encode(Framing framing, ByteView data, const Settings& settings) {
  Bytes stream;
  MemorySource input(data);
  MemorySink output(stream);
  encode(framing, input, output, settings);
  return stream;
}

// A block whose start has slid out of gzip's buffer cannot be stored, so the bound rests on the
// fixed codes. They take at most 9 bits a byte: the dearest match has 26 bits for 3 bytes. Its own
// header and end, and the rounding by which another type may win, add under 4 bytes to a block.
std::size_t deflate_bound(std::size_t data_size) {
  constexpr std::size_t largest_wrapper = 18;
  const std::size_t blocks = data_size / encoder::min_block_tokens + 1;
  const std::size_t growth =
      data_size / 8 + 1 + 4 * blocks + largest_wrapper + encoder::BitPacker::slack;
  return data_size + std::min(growth, SIZE_MAX - data_size);
}

BufferCoder buffer_encoder(Framing framing, const Settings& settings) {
  return BufferEncoder(StreamFormat(framing, settings));
}

}  // namespace lzcheck::optimized
