// The adapter for libsnappy, which has the raw format only. Input in chunks goes through a Source.

#include <snappy-sinksource.h>
#include <snappy.h>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

const char* chars(std::span<const std::uint8_t> bytes) {
  return bytes.empty() ? "" : reinterpret_cast<const char*>(bytes.data());
}

class ChunkSource final : public snappy::Source {
 public:
  explicit ChunkSource(const Request& request) : chunks_(request) {}

  std::size_t Available() const override { return unread_.size() + chunks_.left(); }

  const char* Peek(std::size_t* size) override {
    if (unread_.empty()) unread_ = chunks_.next();
    *size = unread_.size();
    return chars(unread_);
  }

  void Skip(std::size_t count) override {
    while (count > unread_.size() && chunks_.left() > 0) {
      count -= unread_.size();
      unread_ = chunks_.next();
    }
    unread_ = unread_.subspan(count);
  }

 private:
  InputChunks chunks_;
  std::span<const std::uint8_t> unread_;
};

Reply decode(const Request& request) {
  const Bytes& in = request.input;
  std::size_t size = 0;
  if (!snappy::GetUncompressedLength(chars(in), in.size(), &size))
    return Reply::reject("bad length");
  if (size > request.limit()) return Reply::full();
  const OutputBuffer output(request);
  char* const out = reinterpret_cast<char*>(output.span().data());
  ChunkSource source(request);
  const bool is_valid = request.fields.contains("in")
                            ? snappy::RawUncompress(&source, out)
                            : snappy::RawUncompress(chars(in), in.size(), out);
  return is_valid ? Reply{.body = output.first(size)} : Reply::reject("bad data");
}

Reply encode(const Request& request) {
  const std::size_t bound = snappy::MaxCompressedLength(request.input.size());
  const OutputBuffer output(bound);
  char* const out = reinterpret_cast<char*>(output.span().data());
  std::size_t size = 0;
  if (request.fields.contains("in")) {
    ChunkSource source(request);
    snappy::UncheckedByteArraySink sink(out);
    size = snappy::Compress(&source, &sink);
  } else {
    snappy::RawCompress(chars(request.input), request.input.size(), out, &size);
  }
  if (size > request.limit()) return Reply::full();
  return {.body = output.first(size), .bound = bound};
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string version = std::to_string(SNAPPY_MAJOR) + "." + std::to_string(SNAPPY_MINOR) +
                              "." + std::to_string(SNAPPY_PATCHLEVEL);
  return serve({"libsnappy " + version,
                {{"snappy", "decode encode marker exact-output input-chunks bound"}},
                decode,
                encode});
}
