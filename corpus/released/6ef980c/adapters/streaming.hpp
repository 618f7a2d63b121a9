#pragma once

#include <algorithm>
#include <utility>

#include "adapter.hpp"

namespace lzcheck::adapter {

/// What one call of a streaming codec did.
struct Step {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  bool finished = false;
  std::optional<std::string> error = {};
};

/// Feeds a request to a streaming codec in the chunks that it asks for. No chunk lies next to the
/// one before, so a codec that looks back into an old one goes wrong, as it would in real use.
class Transfer {
 public:
  using Codec = std::function<Step(std::span<std::uint8_t> in, std::span<std::uint8_t> out,
                                   bool is_last_input)>;

  explicit Transfer(const Request& request)
      : request_(request), in_(request, "in"), out_(request, "out"), buffer_(request.limit()) {}

  /// Calls `codec` with the input up to `end` until it has finished. Returns false if it cannot.
  bool run(const Codec& codec, std::size_t end = SIZE_MAX) {
    end = std::min(end, request_.input.size());
    while (true) {
      if (unread_.empty()) load_input(end);
      if (room_ == 0) room_ = std::min(out_.next(), buffer_.span().size() - reply_.body.size());
      const std::span<std::uint8_t> out = buffer_.span().last(room_);
      const Step step = codec(unread_, out, reply_.consumed + unread_.size() == end);
      unread_ = unread_.subspan(step.consumed);
      reply_.consumed += step.consumed;
      reply_.body.insert(reply_.body.end(), out.data(), out.data() + step.produced);
      room_ -= step.produced;
      if (step.error) return fail(Reply::reject(*step.error));
      if (step.finished) return true;
      idle_calls_ = step.consumed + step.produced == 0 ? idle_calls_ + 1 : 0;
      if (idle_calls_ > 2)
        return fail(room_ == 0 ? Reply::full() : Reply::reject("the stream has not ended"));
    }
  }

  /// Runs an encoder: first up to the flush, if the request has one, and then to the end.
  void encode(const Codec& up_to_flush, const Codec& to_the_end) {
    if (const std::optional<std::size_t> place = request_.number("flush")) {
      if (!run(up_to_flush, *place)) return;
      reply_.flushed = reply_.body.size();
    }
    run(to_the_end);
  }

  /// Returns input that the codec read ahead and did not need.
  void give_back(std::size_t count) {
    reply_.consumed -= count;
    // The chunk is kept where it holds them: copying it anew for each member would be quadratic.
    const std::size_t unread = unread_.size() + count;
    unread_ = std::span(chunk_).last(unread <= chunk_.size() ? unread : 0);
  }

  std::size_t consumed() const { return reply_.consumed; }
  Reply reply() { return std::move(reply_); }

 private:
  /// The sizes that `in=FIRST,REST` or `out=FIRST,REST` asks for.
  class ChunkSizes {
   public:
    ChunkSizes(const Request& request, const std::string& key) {
      if (!request.fields.contains(key)) return;
      const std::string& both = request.fields.at(key);
      next_ = std::stoull(both);
      rest_ = std::stoull(both.substr(both.find(',') + 1));
    }
    std::size_t next() { return std::exchange(next_, rest_); }

   private:
    std::size_t next_ = SIZE_MAX;
    std::size_t rest_ = SIZE_MAX;
  };

  void load_input(std::size_t end) {
    const std::uint8_t* const start = request_.input.data() + reply_.consumed;
    chunk_ = Bytes(start, start + std::min(in_.next(), end - reply_.consumed));
    unread_ = chunk_;
  }

  bool fail(Reply reply) {
    reply_ = std::move(reply);
    return false;
  }

  const Request& request_;
  ChunkSizes in_;
  ChunkSizes out_;
  Bytes chunk_;
  std::span<std::uint8_t> unread_;
  OutputBuffer buffer_;
  std::size_t room_ = 0;  ///< What is left of the current output chunk.
  int idle_calls_ = 0;
  Reply reply_;
};

}  // namespace lzcheck::adapter
