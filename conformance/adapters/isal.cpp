// The adapter for ISA-L. It does not declare `header`: isal_read_gzip_header() cannot go on past
// a field that is larger than its room.

#include <isa-l.h>

#include <memory>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

using Span = Transfer::Span;
using Flush = Transfer::Flush;

std::uint32_t size_of(Span bytes) { return static_cast<std::uint32_t>(bytes.size()); }

std::uint32_t adler32_of(const Bytes& bytes) { return isal_adler32(1, bytes.data(), bytes.size()); }

template <class Stream, class Function>
Step call(Stream& stream, Span in, Span out, const Function& function) {
  stream.next_in = in.data();
  stream.avail_in = size_of(in);
  stream.next_out = out.data();
  stream.avail_out = size_of(out);
  const int status = function(&stream);
  Step step = {in.size() - stream.avail_in, out.size() - stream.avail_out};
  if (status != 0) step.error = "status " + std::to_string(status);
  return step;
}

/// The last object after a reset, if the request asks for that, or else a new one.
template <class Stream>
Stream& object_for(const Request& request, void (*init)(Stream*), void (*reset)(Stream*)) {
  static std::unique_ptr<Stream> last;
  if (request.reuse() && last) {
    reset(last.get());
  } else {
    last = std::make_unique<Stream>();
    init(last.get());
  }
  return *last;
}

/// Whether a zlib stream's DICTID is that of the request's dictionary. That is the caller's to
/// check.
bool names_dictionary(const Request& request) {
  std::uint32_t id = 0;
  for (std::size_t i = 2; i < 6; ++i) id = id << 8 | request.input.at(i);
  return !request.dictionary.empty() && id == adler32_of(request.dictionary);
}

Reply decode(const Request& request) {
  inflate_state& state = object_for(request, isal_inflate_init, isal_inflate_reset);
  Bytes dictionary = request.dictionary;
  const auto set_dictionary = [&] {
    return isal_inflate_set_dict(&state, dictionary.data(), size_of(dictionary));
  };
  if (request.codec == "deflate" && !dictionary.empty()) set_dictionary();
  const auto inflate = [&](inflate_state*) {
    const int status = isal_inflate(&state);
    return status == ISAL_NEED_DICT && names_dictionary(request) ? set_dictionary() : status;
  };
  const auto step = [&](Span in, Span out, bool /*is_last_input*/) {
    Step result = call(state, in, out, inflate);
    result.finished = state.block_state == ISAL_BLOCK_FINISH;
    return result;
  };
  Transfer transfer(request);
  while (true) {
    state.crc_flag = request.codec == "deflate" ? ISAL_DEFLATE
                     : request.codec == "zlib"  ? ISAL_ZLIB
                                                : ISAL_GZIP;
    if (!transfer.run(step)) break;
    transfer.give_back(static_cast<std::size_t>(state.read_in_length / 8));
    if (!member_follows(request, transfer.consumed())) break;
    isal_inflate_reset(&state);
  }
  return transfer.reply();
}

std::size_t level_buffer_size(const Request& request, std::size_t level) {
  static const std::map<std::string, std::array<std::size_t, 4>> sizes = {
      {"default", {0, ISAL_DEF_LVL1_DEFAULT, ISAL_DEF_LVL2_DEFAULT, ISAL_DEF_LVL3_DEFAULT}},
      {"min", {0, ISAL_DEF_LVL1_MIN, ISAL_DEF_LVL2_MIN, ISAL_DEF_LVL3_MIN}},
      {"small", {0, ISAL_DEF_LVL1_SMALL, ISAL_DEF_LVL2_SMALL, ISAL_DEF_LVL3_SMALL}},
      {"medium", {0, ISAL_DEF_LVL1_MEDIUM, ISAL_DEF_LVL2_MEDIUM, ISAL_DEF_LVL3_MEDIUM}},
      {"extra-large",
       {0, ISAL_DEF_LVL1_EXTRA_LARGE, ISAL_DEF_LVL2_EXTRA_LARGE, ISAL_DEF_LVL3_EXTRA_LARGE}}};
  return sizes.at(request.text("option:level-buffer", "default")).at(level);
}

/// Only level 0 takes its Huffman code from the caller.
void choose_code(const Request& request, isal_zstream& stream) {
  static isal_hufftables trained;
  const std::string code = stream.level == 0 ? request.text("option:code", "default") : "default";
  if (code == "trained") {
    Bytes sample = request.input;
    const auto histogram = std::make_unique<isal_huff_histogram>();
    isal_update_histogram(sample.data(), static_cast<int>(sample.size()), histogram.get());
    isal_create_hufftables(&trained, histogram.get());
  }
  isal_deflate_set_hufftables(&stream, &trained,
                              code == "trained" ? IGZIP_HUFFTABLE_CUSTOM
                              : code == "fixed" ? IGZIP_HUFFTABLE_STATIC
                                                : IGZIP_HUFFTABLE_DEFAULT);
}

/// The header that isal_deflate() writes by itself cannot name a dictionary.
Bytes write_header_with_dictionary(const Request& request, isal_zstream& stream) {
  isal_zlib_header header = {.info = stream.hist_bits - 8U,
                             .level = stream.level,
                             .dict_id = adler32_of(request.dictionary),
                             .dict_flag = 1};
  Bytes bytes(6);
  stream.next_out = bytes.data();
  stream.avail_out = size_of(bytes);
  isal_write_zlib_header(&stream, &header);
  stream.gzip_flag = IGZIP_ZLIB_NO_HDR;
  return bytes;
}

Reply encode(const Request& request) {
  isal_zstream& stream = object_for(request, isal_deflate_init, isal_deflate_reset);
  static Bytes level_buffer;
  stream.level = static_cast<std::uint32_t>(request.small_number("level", 1));
  const std::size_t buffer_size = level_buffer_size(request, stream.level);
  if (!request.reuse() || level_buffer.size() != buffer_size) level_buffer = Bytes(buffer_size);
  stream.level_buf = level_buffer.data();
  stream.level_buf_size = size_of(level_buffer);
  stream.gzip_flag = request.codec == "deflate" ? IGZIP_DEFLATE
                     : request.codec == "zlib"  ? IGZIP_ZLIB
                                                : IGZIP_GZIP;
  stream.hist_bits = static_cast<std::uint16_t>(request.small_number("window-bits", 15));
  choose_code(request, stream);
  Bytes header;
  if (Bytes dictionary = request.dictionary; !dictionary.empty()) {
    isal_deflate_set_dict(&stream, dictionary.data(), size_of(dictionary));
    if (request.codec == "zlib") header = write_header_with_dictionary(request, stream);
  }
  const auto compress = [&](Span in, Span out, Flush flush) {
    stream.flush = flush == Flush::sync ? SYNC_FLUSH : flush == Flush::full ? FULL_FLUSH : NO_FLUSH;
    stream.end_of_stream = flush == Flush::finish ? 1 : 0;
    Step step = call(stream, in, out, isal_deflate);
    const isal_zstate_state state = stream.internal_state.state;
    const bool is_flushed = stream.avail_out > 0 || (!out.empty() && state == ZSTATE_NEW_HDR);
    step.finished =
        flush == Flush::finish ? state == ZSTATE_END : stream.avail_in == 0 && is_flushed;
    return step;
  };
  Transfer transfer(request);
  // As in zlib, a flush that has only a few bytes of room repeats its marker without end.
  transfer.encode({.compress = compress, .flush_room = 16});
  Reply reply = transfer.reply();
  if (reply.verb != "ok") return reply;
  reply.body.insert(reply.body.begin(), header.begin(), header.end());
  reply.flushed += header.size();
  for (std::size_t& mark : reply.marks) mark += header.size();
  return reply.body.size() > request.limit() ? Reply::full() : reply;
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all =
      "decode encode input-chunks output-chunks chunk-lists exact-output consumed unfinished pause "
      "reuse flush steps=sync,full,finish window-bits levels=0,1,2,3 "
      "option:level-buffer=default,min,small,medium,extra-large option:code=default,fixed,trained";
  const std::string version =
      std::to_string(ISAL_MAJOR_VERSION) + "." + std::to_string(ISAL_MINOR_VERSION);
  return serve({"ISA-L " + version,
                {{"deflate", all + " dictionary"}, {"zlib", all + " dictionary"}, {"gzip", all}},
                decode,
                encode});
}
