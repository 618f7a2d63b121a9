// The adapter for liblz4: its block API as `lz4-block`, and its frame API as `lz4`.

#define LZ4F_STATIC_LINKING_ONLY  // Before 1.10, the frame API's dictionaries are experimental.
#include <lz4.h>
#include <lz4frame.h>
#include <lz4hc.h>

#include <memory>

#include "streaming.hpp"

// Some shared builds of those releases leave the dictionary functions out.
#if LZ4_VERSION_NUMBER < 11000
#pragma weak LZ4F_decompress_usingDict
#pragma weak LZ4F_compressBegin_usingCDict
#pragma weak LZ4F_createCDict
#pragma weak LZ4F_freeCDict
#endif

namespace lzcheck::adapter {
namespace {

using Span = Transfer::Span;
using Flush = Transfer::Flush;

template <class Object, class Result>
using Owner = std::unique_ptr<Object, Result (*)(Object*)>;

bool frames_take_dictionaries() {
  const auto function = &LZ4F_decompress_usingDict;
  return function != nullptr;
}

/// Never null: the library takes a null pointer for a mistake, even with a size of 0.
const char* chars(const Bytes& bytes) {
  return bytes.empty() ? "" : reinterpret_cast<const char*>(bytes.data());
}
char* chars(const OutputBuffer& buffer) { return reinterpret_cast<char*>(buffer.span().data()); }
int size_of(const Bytes& bytes) { return static_cast<int>(bytes.size()); }

/// The library gives one answer to bad data and to a want of room.
Reply decode_block(const Request& request) {
  const OutputBuffer output(request);
  const Bytes& in = request.input;
  const int room = static_cast<int>(request.limit());
  const int size =
      request.dictionary.empty()
          ? LZ4_decompress_safe(chars(in), chars(output), size_of(in), room)
          : LZ4_decompress_safe_usingDict(chars(in), chars(output), size_of(in), room,
                                          chars(request.dictionary), size_of(request.dictionary));
  if (size < 0) return Reply::reject("bad data, or too little room");
  return {.body = output.first(static_cast<std::size_t>(size))};
}

/// As in the frame API, the levels from LZ4HC_CLEVEL_MIN on are those of the HC encoder.
int compress_block(const Request& request, char* out, int room) {
  const int level = request.small_number("level", 1);
  const char* const in = chars(request.input);
  const int size = size_of(request.input);
  const Bytes& dictionary = request.dictionary;
  if (level < LZ4HC_CLEVEL_MIN) {
    const int acceleration = request.small_number("option:acceleration", 1);
    if (dictionary.empty()) return LZ4_compress_fast(in, out, size, room, acceleration);
    const Owner<LZ4_stream_t, int> stream(LZ4_createStream(), LZ4_freeStream);
    LZ4_loadDict(stream.get(), chars(dictionary), size_of(dictionary));
    return LZ4_compress_fast_continue(stream.get(), in, out, size, room, acceleration);
  }
  if (dictionary.empty()) return LZ4_compress_HC(in, out, size, room, level);
  const Owner<LZ4_streamHC_t, int> stream(LZ4_createStreamHC(), LZ4_freeStreamHC);
  LZ4_resetStreamHC_fast(stream.get(), level);
  LZ4_loadDictHC(stream.get(), chars(dictionary), size_of(dictionary));
  return LZ4_compress_HC_continue(stream.get(), in, out, size, room);
}

Reply encode_block(const Request& request) {
  const OutputBuffer output(request.limit());
  const int size = compress_block(request, chars(output), static_cast<int>(request.limit()));
  if (size <= 0) return Reply::full();
  return {.body = output.first(static_cast<std::size_t>(size)),
          .bound = static_cast<std::size_t>(LZ4_compressBound(size_of(request.input)))};
}

Reply decode_frames(const Request& request) {
  static Owner<LZ4F_dctx, LZ4F_errorCode_t> context(nullptr, LZ4F_freeDecompressionContext);
  if (request.reuse() && context) {
    LZ4F_resetDecompressionContext(context.get());
  } else {
    LZ4F_dctx* created = nullptr;
    LZ4F_createDecompressionContext(&created, LZ4F_VERSION);
    context.reset(created);
  }
  const Bytes& dictionary = request.dictionary;
  const auto step = [&](Span in, Span out, bool /*is_last_input*/) -> Step {
    std::size_t read = in.size();
    std::size_t written = out.size();
    const std::size_t hint =
        dictionary.empty()
            ? LZ4F_decompress(context.get(), out.data(), &written, in.data(), &read, nullptr)
            : LZ4F_decompress_usingDict(context.get(), out.data(), &written, in.data(), &read,
                                        dictionary.data(), dictionary.size(), nullptr);
    if (LZ4F_isError(hint) != 0) return {.error = LZ4F_getErrorName(hint)};
    return {read, written, hint == 0};
  };
  Transfer transfer(request);
  // At the end of one frame, the context is ready for the next.
  while (transfer.run(step) && transfer.consumed() < request.input.size()) {
  }
  return transfer.reply();
}

LZ4F_preferences_t preferences_for(const Request& request) {
  const auto is_on = [&](const std::string& name) {
    return request.text("option:" + name, "off") == "on";
  };
  LZ4F_preferences_t preferences = {};
  preferences.compressionLevel = request.small_number("level", 1);
  preferences.autoFlush = is_on("auto-flush") ? 1 : 0;
  LZ4F_frameInfo_t& frame = preferences.frameInfo;
  frame.blockSizeID = static_cast<LZ4F_blockSizeID_t>(request.small_number("option:block-size", 4));
  if (is_on("independent")) frame.blockMode = LZ4F_blockIndependent;
  if (is_on("block-checksum")) frame.blockChecksumFlag = LZ4F_blockChecksumEnabled;
  if (is_on("content-checksum")) frame.contentChecksumFlag = LZ4F_contentChecksumEnabled;
  if (is_on("content-size")) frame.contentSize = request.input.size();
  return preferences;
}

/// The library demands room for the worst case at each call. It gets exactly that much, and `out=`
/// only governs how its output is handed on.
class FrameEncoder {
 public:
  FrameEncoder(LZ4F_cctx* context, const Request& request)
      : context_(context), preferences_(preferences_for(request)) {
    const Bytes& dictionary = request.dictionary;
    if (!dictionary.empty())
      dictionary_.reset(LZ4F_createCDict(dictionary.data(), dictionary.size()));
    call(LZ4F_HEADER_SIZE_MAX, [&](void* out, std::size_t room) {
      if (!dictionary_) return LZ4F_compressBegin(context_, out, room, &preferences_);
      return LZ4F_compressBegin_usingCDict(context_, out, room, dictionary_.get(), &preferences_);
    });
  }

  Step compress(Span in, Span out, Flush flush) {
    const bool is_new_order = handed_on_ == output_.size() && !has_ended_;
    if (!in.empty() || (is_new_order && flush == Flush::none)) {
      call(LZ4F_compressBound(in.size(), &preferences_), [&](void* to, std::size_t room) {
        return LZ4F_compressUpdate(context_, to, room, in.data(), in.size(), nullptr);
      });
    }
    if (flush != Flush::none && !has_ended_) {
      has_ended_ = flush == Flush::finish;
      call(LZ4F_compressBound(0, &preferences_), [&](void* to, std::size_t room) {
        return (has_ended_ ? LZ4F_compressEnd : LZ4F_flush)(context_, to, room, nullptr);
      });
    }
    const std::size_t count = std::min(out.size(), output_.size() - handed_on_);
    std::copy_n(output_.data() + handed_on_, count, out.data());
    handed_on_ += count;
    return {in.size(), count, handed_on_ == output_.size(), error_};
  }

 private:
  void call(std::size_t room, const std::function<std::size_t(void*, std::size_t)>& function) {
    if (error_) return;
    const OutputBuffer buffer(room);
    const std::size_t size = function(buffer.span().data(), room);
    if (LZ4F_isError(size) != 0) {
      error_ = LZ4F_getErrorName(size);
    } else {
      output_.insert(output_.end(), buffer.span().data(), buffer.span().data() + size);
    }
  }

  LZ4F_cctx* context_;
  LZ4F_preferences_t preferences_;
  Owner<LZ4F_CDict, void> dictionary_ = {nullptr, LZ4F_freeCDict};
  Bytes output_;
  std::size_t handed_on_ = 0;
  bool has_ended_ = false;
  std::optional<std::string> error_;
};

Reply encode_frame(const Request& request) {
  // A context has no reset: LZ4F_compressBegin() starts it afresh.
  static Owner<LZ4F_cctx, LZ4F_errorCode_t> context(nullptr, LZ4F_freeCompressionContext);
  if (!request.reuse() || !context) {
    LZ4F_cctx* created = nullptr;
    LZ4F_createCompressionContext(&created, LZ4F_VERSION);
    context.reset(created);
  }
  FrameEncoder encoder(context.get(), request);
  Transfer transfer(request);
  transfer.encode({std::bind_front(&FrameEncoder::compress, &encoder)});
  return transfer.reply();
}

Reply decode(const Request& request) {
  return request.codec == "lz4" ? decode_frames(request) : decode_block(request);
}

Reply encode(const Request& request) {
  return request.codec == "lz4" ? encode_frame(request) : encode_block(request);
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string both = "decode encode marker exact-output levels=1,3,9,12";
  const std::string block = both + " dictionary bound option:acceleration=1,8";
  std::string frame = both +
                      " input-chunks output-chunks chunk-lists unfinished pause reuse flush "
                      "steps=sync,finish option:block-size=4,5,6,7";
  for (const char* name :
       {"independent", "block-checksum", "content-checksum", "content-size", "auto-flush"})
    frame += std::string(" option:") + name + "=off,on";
  if (frames_take_dictionaries()) frame += " dictionary";
  return serve({std::string("liblz4 ") + LZ4_versionString(),
                {{"lz4", frame}, {"lz4-block", block}},
                decode,
                encode});
}
