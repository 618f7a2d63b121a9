#include "conformance/bytewise/testing/faulty_calls.hpp"

#include "conformance/adapters/streaming.hpp"

namespace lzcheck::conformance::bytewise {

const std::string_view decoding_call_faults =
    "word_split_between_calls_loses_its_start empty_input_taken_for_the_end "
    "output_dropped_when_there_is_no_room block_held_back_until_more_input "
    "end_reported_with_output_pending reset_keeps_gathered_input reset_keeps_pending_output";

const std::string_view encoding_call_faults =
    "flush_holds_back_a_short_block finish_reported_with_output_pending reset_keeps_unwritten_data";

namespace {

using adapter::Transfer;

/// Moves as much as fits, and returns how much that was.
std::size_t drain(Bytes& pending, std::size_t& sent, ByteBuffer room) {
  const std::size_t count = std::min(pending.size() - sent, room.size());
  std::ranges::copy(ByteView(pending).subspan(sent, count), room.begin());
  sent += count;
  if (sent == pending.size()) {
    pending.clear();
    sent = 0;
  }
  return count;
}

class StreamingDecoder {
 public:
  explicit StreamingDecoder(std::shared_ptr<PieceDecoder> pieces) : pieces_(std::move(pieces)) {}

  adapter::Reply serve(const adapter::Request& request) {
    pieces_->reset(request.dictionary);
    if (!request.reuse() || !has("reset_keeps_gathered_input")) gathered_.clear();
    if (!request.reuse() || !has("reset_keeps_pending_output")) pending_.resize(sent_ = 0);
    Transfer transfer(request);
    transfer.run([this](ByteView in, ByteBuffer out, bool is_last) {
      adapter::Step step;
      try {
        call(in, out, is_last, step);
      } catch (const Refusal& refusal) {
        step.error = refusal.what();
      }
      return step;
    });
    return transfer.reply();
  }

 private:
  void call(ByteView in, ByteBuffer out, bool is_last, adapter::Step& step) {
    if (out.empty() && has("output_dropped_when_there_is_no_room")) pending_.resize(sent_ = 0);
    if (pieces_->next_size() == 4 && has("word_split_between_calls_loses_its_start"))
      std::ranges::fill(gathered_, 0);
    is_last = is_last || (in.empty() && has("empty_input_taken_for_the_end"));
    for (;;) {
      if (in.empty() && !is_last && has("block_held_back_until_more_input")) return;
      step.produced += drain(pending_, sent_, out.subspan(step.produced));
      if (!pending_.empty() && !has("end_reported_with_output_pending")) return;
      const std::size_t size = std::max(pieces_->next_size(), gathered_.size());
      const ByteView more = take(in, std::min(size - gathered_.size(), in.size()));
      append(gathered_, more);
      step.consumed += more.size();
      if (gathered_.size() < size) break;
      pieces_->read(std::exchange(gathered_, {}), pending_);
    }
    step.finished = is_last && pieces_->may_end(gathered_.size());
  }

  std::shared_ptr<PieceDecoder> pieces_;
  Bytes gathered_;
  Bytes pending_;
  std::size_t sent_ = 0;
};

class StreamingEncoder {
 public:
  explicit StreamingEncoder(std::shared_ptr<PieceEncoder> pieces) : pieces_(std::move(pieces)) {}

  adapter::Reply serve(const adapter::Request& request) {
    pieces_->reset(request.dictionary);
    if (!request.reuse() || !has("reset_keeps_unwritten_data")) data_.clear();
    pending_.resize(sent_ = 0);
    has_ended_ = false;
    Transfer transfer(request);
    transfer.encode({.compress = std::bind_front(&StreamingEncoder::call, this)});
    return transfer.reply();
  }

 private:
  adapter::Step call(ByteView in, ByteBuffer out, Transfer::Flush flush) {
    append(data_, in);
    const bool is_last = flush == Transfer::Flush::finish;
    const bool holds_back = !is_last && data_.size() < 13 && has("flush_holds_back_a_short_block");
    if (flush != Transfer::Flush::none && !has_ended_ && !holds_back) {
      pieces_->write(data_, is_last, pending_);
      if (!is_last || !has("reset_keeps_unwritten_data")) data_.clear();
      has_ended_ = is_last;
    }
    const std::size_t produced = drain(pending_, sent_, out);
    return {in.size(), produced,
            pending_.empty() || (is_last && pending_.size() - sent_ <= 4 &&
                                 has("finish_reported_with_output_pending"))};
  }

  std::shared_ptr<PieceEncoder> pieces_;
  Bytes data_;
  Bytes pending_;
  std::size_t sent_ = 0;
  bool has_ended_ = false;
};

std::string with_dictionary(const Codec& codec, const std::string& capabilities) {
  return capabilities + (codec.traits.takes_dictionary ? " dictionary" : "");
}

}  // namespace

adapter::Adapter block_adapter(const Codec& codec, BlockCodec blocks) {
  const auto decode = [blocks](const adapter::Request& request) {
    const adapter::OutputBuffer buffer(request);
    Window window(buffer.span(), request.dictionary);
    try {
      blocks.decode(request.input, window);
    } catch (const NoRoom&) {
      return adapter::Reply::full();
    } catch (const Refusal& refusal) {
      return adapter::Reply::reject(refusal.what());
    }
    return adapter::Reply{.body = to_bytes(window.data())};
  };
  const auto encode = [blocks](const adapter::Request& request) {
    Bytes block = blocks.encode(request.input, request.dictionary);
    adapter::Reply reply = block.size() > request.limit()
                               ? adapter::Reply::full()
                               : adapter::Reply{.body = std::move(block)};
    reply.bound = blocks.bound(request.input.size());
    return reply;
  };
  return {"planted-adapter " + planted_fault,
          {{codec.name, with_dictionary(codec, "decode encode exact-output marker bound")}},
          decode,
          encode};
}

adapter::Adapter frame_adapter(const Codec& codec, std::shared_ptr<PieceDecoder> decoder,
                               std::shared_ptr<PieceEncoder> encoder) {
  const std::string capabilities =
      "decode encode input-chunks output-chunks chunk-lists exact-output unfinished pause reuse "
      "flush steps=sync,finish";
  return {"planted-adapter " + planted_fault,
          {{codec.name, with_dictionary(codec, capabilities)}},
          std::bind_front(&StreamingDecoder::serve,
                          std::make_shared<StreamingDecoder>(std::move(decoder))),
          std::bind_front(&StreamingEncoder::serve,
                          std::make_shared<StreamingEncoder>(std::move(encoder)))};
}

}  // namespace lzcheck::conformance::bytewise
