#include "conformance/formats/lz4/testing/liblz4_oracle.hpp"

#define LZ4F_STATIC_LINKING_ONLY
#include <lz4.h>
#include <lz4frame.h>

#include <memory>

namespace lzcheck::conformance::lz4 {
namespace {

const char* chars_of(ByteView bytes) {
  return bytes.empty() ? "" : reinterpret_cast<const char*>(bytes.data());
}

std::optional<std::size_t> liblz4_frames(ByteView stream, ByteView dictionary, ByteBuffer room) {
  LZ4F_dctx* created = nullptr;
  if (LZ4F_isError(LZ4F_createDecompressionContext(&created, LZ4F_VERSION)) != 0)
    throw std::bad_alloc();
  const std::shared_ptr<LZ4F_dctx> context(created, LZ4F_freeDecompressionContext);
  for (std::size_t size = 0;;) {
    std::size_t read = stream.size();
    std::size_t written = room.size() - size;
    const std::size_t wanted =
        LZ4F_decompress_usingDict(context.get(), room.data() + size, &written, chars_of(stream),
                                  &read, dictionary.data(), dictionary.size(), nullptr);
    if (LZ4F_isError(wanted) != 0 || read + written == 0) return std::nullopt;
    stream = stream.subspan(read);
    size += written;
    if (wanted == 0 && stream.empty()) return size;
  }
}

std::optional<std::size_t> liblz4_block(ByteView block, ByteView dictionary, ByteBuffer room) {
  const int size = LZ4_decompress_safe_usingDict(
      chars_of(block), reinterpret_cast<char*>(room.data()), static_cast<int>(block.size()),
      static_cast<int>(room.size()), chars_of(dictionary), static_cast<int>(dictionary.size()));
  if (size < 0) return std::nullopt;
  return size;
}

}  // namespace

std::optional<Bytes> liblz4_decode(const Codec& codec, ByteView stream, ByteView dictionary,
                                   std::size_t room) {
  Bytes data(room);
  data.reserve(1);
  const std::optional<std::size_t> size =
      (codec.traits.is_one_block ? liblz4_block : liblz4_frames)(stream, dictionary, data);
  if (!size) return std::nullopt;
  data.resize(*size);
  return data;
}

std::size_t liblz4_block_size(ByteView data) {
  std::string block(2 * data.size() + 16, 0);
  return static_cast<std::size_t>(LZ4_compress_default(
      chars_of(data), block.data(), static_cast<int>(data.size()), static_cast<int>(block.size())));
}

}  // namespace lzcheck::conformance::lz4
