// The PNG specification, 5 and 11, with the chunks of animated PNG.
#include <fmt/format.h>

#include <algorithm>

#include "conformance/container/embedded_stream.hpp"
#include "optimized/kernels/checksums.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::uint32_t big_endian_word(ByteView bytes) {
  std::uint32_t word = 0;
  for (const std::uint8_t byte : bytes.first(4)) word = word << 8 | byte;
  return word;
}

class PngReader {
 public:
  explicit PngReader(ByteView file) : file_(file) {}

  EmbeddedStreams read() && {
    try {
      while (read_chunk() != "IEND") {
      }
      if (!image_) throw DataError(ErrorKind::truncated, 8 * start_, "the file has no IDAT chunk");
    } catch (const DataError& error) {
      if (!found_.fault) found_.fault = error;
    }
    for (EmbeddedStream& stream : found_.streams)
      stream.place = counted(stream.pieces.size(), "chunk") + stream.place;
    return std::move(found_);
  }

 private:
  /// Returns its type. A chunk that is cut short still gives what it has.
  std::string_view read_chunk() {
    start_ = next_;
    const ByteView rest = file_.subspan(start_);
    if (rest.size() < 8)
      throw DataError(ErrorKind::truncated, 8 * file_.size(),
                      "the file ends before its IEND chunk");
    const std::uint64_t size = big_endian_word(rest);
    const std::string_view type = as_text(rest.subspan(4, 4));
    EmbeddedStream* const stream =
        take(type, rest.subspan(8, std::min<std::uint64_t>(size, rest.size() - 8)));
    if (size + 12 > rest.size()) {
      throw DataError(ErrorKind::truncated, 8 * file_.size(),
                      fmt::format("the file ends inside the {} chunk at byte {}", type, start_));
    }
    std::optional<DataError>& fault = stream != nullptr ? stream->fault : found_.fault;
    if (!fault &&
        optimized::crc32(rest.subspan(4, 4 + size), 0) != big_endian_word(rest.subspan(8 + size))) {
      fault = DataError(ErrorKind::checksum_mismatch, 8 * (start_ + 8 + size),
                        fmt::format("the {} chunk at byte {} has a wrong CRC", type, start_));
    }
    next_ += size + 12;
    return type;
  }

  /// The stream that the chunk is a part of, if any.
  EmbeddedStream* take(std::string_view type, ByteView data) {
    // Apple's variant leaves out zlib's header and checksum from the image.
    if (type == "CgBI") image_codec_ = "deflate";
    if (type == "fcTL") {
      frame_.reset();
      ++frames_;
    }
    if (type == "IDAT") return extend(image_, "IDAT", data);
    if (type == "fdAT") {
      return extend(frame_, fmt::format("fdAT of frame {}", frames_),
                    data.subspan(std::min<std::size_t>(data.size(), 4)));
    }
    return type == "zTXt" || type == "iCCP" || type == "iTXt" ? take_text(type, data) : nullptr;
  }

  EmbeddedStream& add(std::string name, std::string_view codec) {
    return found_.streams.emplace_back(EmbeddedStream{.name = std::move(name),
                                                      .place = fmt::format(" from byte {}", start_),
                                                      .codec = &find_codec(codec)});
  }

  EmbeddedStream* extend(std::optional<std::size_t>& index, std::string name, ByteView piece) {
    if (!index) {
      index = found_.streams.size();
      add(std::move(name), image_codec_);
    }
    found_.streams[*index].pieces.push_back(piece);
    return &found_.streams[*index];
  }

  /// A keyword; in iTXt a flag; the method; in iTXt two more strings; and then the stream.
  EmbeddedStream* take_text(std::string_view type, ByteView data) {
    std::string_view rest = as_text(data);
    bool is_whole = true;
    const auto take_field = [&](std::size_t size, std::size_t terminator) {
      is_whole = is_whole && size < rest.size();
      const std::string_view field = rest.substr(0, size);
      rest.remove_prefix(is_whole ? size + terminator : rest.size());
      return field;
    };
    const auto take_string = [&] { return take_field(rest.find('\0'), 1); };
    constexpr std::string_view zero = {"\0", 1};
    const std::string_view keyword = take_string();
    if (type == "iTXt" && take_field(1, 0) == zero) return nullptr;
    const bool is_zlib = take_field(1, 0) == zero;
    for (int field = 0; field < 2 && type == "iTXt"; ++field) take_string();

    EmbeddedStream& stream = add(fmt::format("{} {:.79}", type, keyword), "zlib");
    stream.pieces = {as_bytes(rest)};
    if (is_whole && is_zlib) return &stream;
    stream.codec = nullptr;
    stream.unread = is_whole ? "in an unknown method" : "malformed";
    stream.fault = DataError(is_whole ? ErrorKind::unsupported_method : ErrorKind::truncated,
                             8 * start_, fmt::format("the {} chunk is {}", type, stream.unread));
    return &stream;
  }

  ByteView file_;
  std::size_t start_ = 0;
  std::size_t next_ = 8;  ///< Past the signature.
  std::string_view image_codec_ = "zlib";
  std::optional<std::size_t> image_;  ///< An index into the streams, like `frame_`.
  std::optional<std::size_t> frame_;
  std::size_t frames_ = 0;
  EmbeddedStreams found_ = {"PNG"};
};

}  // namespace

EmbeddedStreams streams_in_png(ByteView file) { return PngReader(file).read(); }

}  // namespace lzcheck::conformance
