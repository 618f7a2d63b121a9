// The adapter for zlib, which has every capability of docs/adapters.md.

#include <zlib.h>

#include <memory>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

using Span = Transfer::Span;
using Flush = Transfer::Flush;

/// A stream, with the settings that a reset cannot change.
template <int (*end)(z_stream*)>
struct Object {
  Object(int bits, int memory) : window_bits(bits), mem_level(memory) {}
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;
  ~Object() { end(&stream); }

  z_stream stream = {};
  int window_bits;
  int mem_level;
};

int window_bits(const Request& request) {
  const int bits = request.small_number("window-bits", 15);
  return request.codec == "deflate" ? -bits : request.codec == "gzip" ? bits + 16 : bits;
}

int strategy(const Request& request) {
  static const std::map<std::string, int> strategies = {{"default", Z_DEFAULT_STRATEGY},
                                                        {"filtered", Z_FILTERED},
                                                        {"huffman-only", Z_HUFFMAN_ONLY},
                                                        {"rle", Z_RLE},
                                                        {"fixed", Z_FIXED}};
  return strategies.at(request.text("option:strategy", "default"));
}

uInt size_of(const Bytes& bytes) { return static_cast<uInt>(bytes.size()); }

Step call(z_stream& stream, Span in, Span out, const std::function<int()>& function) {
  stream.next_in = in.data();
  stream.avail_in = static_cast<uInt>(in.size());
  stream.next_out = out.data();
  stream.avail_out = static_cast<uInt>(out.size());
  const int status = function();
  Step step = {in.size() - stream.avail_in, out.size() - stream.avail_out, status == Z_STREAM_END};
  if (status < 0 && status != Z_BUF_ERROR)
    step.error = stream.msg != nullptr ? stream.msg : zError(status);
  return step;
}

/// Asks a stream for its next gzip header.
class HeaderRetrieval {
 public:
  HeaderRetrieval(z_stream& stream, std::size_t room) : extra_(room), name_(room), comment_(room) {
    header_.extra = extra_.data();
    header_.name = name_.data();
    header_.comment = comment_.data();
    header_.extra_max = header_.name_max = header_.comm_max = static_cast<uInt>(room);
    inflateGetHeader(&stream, &header_);
  }

  Reply::GzipHeader result() const {
    Reply::GzipHeader result = {.mtime = header_.time};
    if (header_.extra != nullptr) result.extra = extra_.first(header_.extra_len);
    if (header_.name != nullptr) result.name = name_.text();
    if (header_.comment != nullptr) result.comment = comment_.text();
    return result;
  }

 private:
  GzipFieldBuffer extra_;
  GzipFieldBuffer name_;
  GzipFieldBuffer comment_;
  gz_header header_ = {};
};

z_stream& inflater_for(const Request& request) {
  static std::unique_ptr<Object<inflateEnd>> last;
  if (request.reuse() && last && last->window_bits == window_bits(request)) {
    inflateReset(&last->stream);
  } else {
    last = std::make_unique<Object<inflateEnd>>(window_bits(request), 0);
    inflateInit2(&last->stream, last->window_bits);
  }
  return last->stream;
}

Reply decode(const Request& request) {
  z_stream& stream = inflater_for(request);
  const auto set_dictionary = [&] {
    if (request.dictionary.empty()) return Z_DATA_ERROR;
    return inflateSetDictionary(&stream, request.dictionary.data(), size_of(request.dictionary));
  };
  if (request.codec == "deflate") set_dictionary();
  std::optional<HeaderRetrieval> header;
  if (const auto room = request.number("header-room")) header.emplace(stream, *room);
  const auto step = [&](Span in, Span out, bool /*is_last_input*/) {
    return call(stream, in, out, [&] {
      const int status = inflate(&stream, Z_NO_FLUSH);
      return status == Z_NEED_DICT ? set_dictionary() : status;
    });
  };
  Transfer transfer(request);
  while (transfer.run(step) && member_follows(request, transfer.consumed())) inflateReset(&stream);
  Reply reply = transfer.reply();
  if (header && reply.verb == "ok") reply.gzip_header = header->result();
  return reply;
}

z_stream& deflater_for(const Request& request) {
  static std::unique_ptr<Object<deflateEnd>> last;
  const int level = request.small_number("level", 6);
  const int bits = window_bits(request);
  const int mem_level = request.small_number("option:mem-level", 8);
  if (request.reuse() && last && last->window_bits == bits && last->mem_level == mem_level) {
    deflateReset(&last->stream);
    // The last request's buffers are gone, and a stream that was just reset needs none for this.
    last->stream.avail_in = last->stream.avail_out = 0;
    if (deflateParams(&last->stream, level, strategy(request)) == Z_OK) return last->stream;
  }
  last = std::make_unique<Object<deflateEnd>>(bits, mem_level);
  deflateInit2(&last->stream, level, Z_DEFLATED, bits, mem_level, strategy(request));
  return last->stream;
}

Reply encode(const Request& request) {
  z_stream& stream = deflater_for(request);
  if (!request.dictionary.empty())
    deflateSetDictionary(&stream, request.dictionary.data(), size_of(request.dictionary));
  const std::size_t bound = deflateBound(&stream, size_of(request.input));
  const auto compress = [&](Span in, Span out, Flush flush) {
    const int mode = flush == Flush::none   ? Z_NO_FLUSH
                     : flush == Flush::sync ? Z_SYNC_FLUSH
                     : flush == Flush::full ? Z_FULL_FLUSH
                                            : Z_FINISH;
    Step step = call(stream, in, out, [&] { return deflate(&stream, mode); });
    if (flush != Flush::finish) step.finished = stream.avail_out > 0;
    return step;
  };
  const auto set_level = [&](Span in, Span out, int level) {
    int status = Z_OK;
    Step step = call(stream, in, out,
                     [&] { return status = deflateParams(&stream, level, strategy(request)); });
    step.finished = status == Z_OK;  // Z_BUF_ERROR asks for another try with more room.
    return step;
  };
  Transfer transfer(request);
  transfer.encode({compress, set_level, Transfer::zlib_flush_room});
  Reply reply = transfer.reply();
  reply.bound = bound;
  return reply;
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all =
      "decode encode input-chunks output-chunks chunk-lists exact-output consumed unfinished pause "
      "reuse flush steps=sync,full,level,finish bound window-bits levels=0,1,2,3,4,5,6,7,8,9 "
      "option:mem-level=8,1,2,3,4,5,6,7,9 option:strategy=default,filtered,huffman-only,rle,fixed";
  return serve(
      {std::string("zlib ") + zlibVersion(),
       {{"deflate", all + " dictionary"}, {"zlib", all + " dictionary"}, {"gzip", all + " header"}},
       decode,
       encode});
}
