#include "optimized/deflate/decoder.hpp"

#include <algorithm>
#include <cstring>

#include "lzcheck/error.hpp"
#include "optimized/deflate/inflate/stream_reader.hpp"

namespace lzcheck::optimized {
namespace {

/// Large enough that sliding costs little, and small enough to stay in the second-level cache.
constexpr std::size_t window_size = 256 * kibibyte;

}  // namespace

Decoder::Decoder(Framing framing, const Settings& settings)
    : reader_(std::make_unique<inflate::StreamReader>(framing, settings)),
      window_(std::make_unique_for_overwrite<std::uint8_t[]>(window_size)),
      history_size_(inflate::history_size(inflate::dialect_in(framing))),
      filled_(std::min(settings.dictionary.size(), history_size_)) {
  std::copy_n(settings.dictionary.last(filled_).data(), filled_, window_.get());
}

Decoder::Decoder(Decoder&&) noexcept = default;
Decoder& Decoder::operator=(Decoder&&) noexcept = default;
Decoder::~Decoder() = default;

Decoder::Step Decoder::step(ByteView input, ByteBuffer output, bool last) {
  ByteView rest = input;
  std::size_t produced = 0;
  while (true) {
    decode_ahead(rest, last);
    const ByteView data = deliver(output.size() - produced);
    if (data.empty()) break;
    std::memcpy(&output[produced], data.data(), data.size());
    produced += data.size();
  }
  if (fault_ && produced == 0 && undelivered_.empty()) std::rethrow_exception(fault_);
  return {input.size() - rest.size(), produced, finished()};
}

Decoder::Piece Decoder::pull(ByteView input, bool last) {
  ByteView rest = input;
  decode_ahead(rest, last);
  const ByteView data = deliver(SIZE_MAX);
  if (fault_ && data.empty()) std::rethrow_exception(fault_);
  return {input.size() - rest.size(), data, finished()};
}

/// Decodes as much as fits in the window, however little the caller asks for, so that callers with
/// small buffers still get the fast loop.
void Decoder::decode_ahead(ByteView& input, bool last) {
  if (!undelivered_.empty() || ended_ || fault_) return;
  if (filled_ > window_size - history_size_) {
    std::copy_n(&window_[filled_ - history_size_], history_size_, window_.get());
    filled_ = history_size_;
  }
  inflate::Output output = {&window_[filled_], window_.get() + window_size};
  try {
    ended_ = reader_->read(input, last, output) == inflate::Stop::finished;
  } catch (const DataError&) {
    fault_ = std::current_exception();
  }
  undelivered_ = {&window_[filled_], output.next};
  filled_ += undelivered_.size();
}

ByteView Decoder::deliver(std::size_t most) {
  const ByteView data = undelivered_.first(std::min(undelivered_.size(), most));
  undelivered_ = undelivered_.subspan(data.size());
  return data;
}

}  // namespace lzcheck::optimized
