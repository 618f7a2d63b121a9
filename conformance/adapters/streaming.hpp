#pragma once

// Makes the calls that a request asks for, on a library with an interface like zlib's: `in=`,
// `out=`, `flush=`, `steps=` and `pause=` of docs/adapters.md. An adapter supplies a single call.

#include <algorithm>
#include <utility>

#include "adapter.hpp"

namespace lzcheck::adapter {

/// What one call of a streaming codec did.
struct Step {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  bool finished = false;
  std::optional<std::string> error = {};  ///< A want of input or of room is not an error.
};

/// The sizes that `in=` or `out=` lists. The last one repeats.
class ChunkSizes {
 public:
  ChunkSizes(const Request& request, const std::string& key) {
    for (const std::string& size : request.list(key)) sizes_.push_back(std::stoull(size));
    if (sizes_.empty()) sizes_.push_back(SIZE_MAX);
  }
  std::size_t next() { return sizes_[std::min(taken_++, sizes_.size() - 1)]; }

 private:
  std::vector<std::size_t> sizes_;
  std::size_t taken_ = 0;
};

/// The input in the chunks of `in=`, for a library that reads it by itself. To such a library an
/// empty chunk means the end, so this suits an adapter without `chunk-lists`.
class InputChunks {
 public:
  explicit InputChunks(const Request& request) : sizes_(request, "in"), rest_(request.input) {}

  /// The chunk is valid until the next call.
  std::span<const std::uint8_t> next() {
    const auto taken = rest_.first(std::min(sizes_.next(), rest_.size()));
    rest_ = rest_.subspan(taken.size());
    chunk_ = Bytes(taken.begin(), taken.end());
    return chunk_;
  }
  std::size_t left() const { return rest_.size(); }

 private:
  ChunkSizes sizes_;
  std::span<const std::uint8_t> rest_;
  Bytes chunk_;
};

/// Feeds a request to a streaming codec in the chunks that it asks for. No chunk lies next to the
/// one before, so a codec that looks back into an old one goes wrong, as it would in real use.
/// A chunk may be empty, but its pointer is never null.
class Transfer {
 public:
  using Span = std::span<std::uint8_t>;
  using Codec = std::function<Step(Span in, Span out, bool is_last_input)>;

  enum class Flush { none, sync, full, finish };

  /// With less room than this, zlib and its ports may never complete a flush: each call that fills
  /// the room begins another marker.
  static constexpr std::size_t zlib_flush_room = 7;

  /// Each function is called again until its step is `finished`: the flush is complete, the stream
  /// has ended, or the level has changed. Under `Flush::none`, `finished` is ignored.
  struct Encoder {
    std::function<Step(Span in, Span out, Flush flush)> compress;
    std::function<Step(Span in, Span out, int level)> set_level = {};  ///< For `steps=level`.
    std::size_t flush_room = 0;  ///< The least room for a call that flushes, if it gets any.
  };

  explicit Transfer(const Request& request)
      : request_(request),
        in_(request, "in"),
        out_(request, "out"),
        buffer_(request),
        pause_(request.number("pause")) {}

  /// Calls `codec` with the input up to `end` until it has finished. Returns false if it cannot.
  bool run(const Codec& codec, std::size_t end = SIZE_MAX) { return run_with_room(codec, end, 0); }

  /// Runs an encoder through the request's `flush=` or `steps=`, and then to the end.
  void encode(const Encoder& encoder) {
    if (!flush_once(ending_with(encoder, Flush::sync), encoder.flush_room)) return;
    for (const std::string& step : request_.list("steps")) {
      if (!take_step(encoder, step)) return;
    }
    run(ending_with(encoder, Flush::finish));
  }

  /// The same for an encoder that declares `flush` but not `steps=`.
  void encode(const Codec& up_to_flush, const Codec& to_the_end) {
    if (flush_once(up_to_flush, zlib_flush_room)) run(to_the_end);
  }

  /// Returns input that the codec read ahead and did not need.
  void give_back(std::size_t count) {
    reply_.consumed -= count;
    // The chunk is kept where it holds them: copying it anew for each member would be quadratic.
    const std::size_t unread = unread_.size() + count;
    unread_ = std::span(chunk_).last(unread <= chunk_.size() ? unread : 0);
  }

  std::size_t consumed() const { return reply_.consumed; }

  Reply reply() {
    if (pause_ && reply_.verb == "ok") reply_.paused = reply_.body.size();  // It ended sooner.
    return std::move(reply_);
  }

 private:
  /// A call may only change the codec's state, so it takes several idle ones to show a standstill.
  static constexpr int idle_calls_at_standstill = 3;

  bool run_with_room(const Codec& codec, std::size_t end, std::size_t room_for_last_input) {
    end = std::min(end, request_.input.size());
    for (int idle_calls = 0; idle_calls < idle_calls_at_standstill;) {
      const std::size_t stop = std::min(end, pause_.value_or(end));
      if (unread_.empty()) load_input(stop);
      const bool is_last_input = reply_.consumed + unread_.size() == end;
      std::size_t room = out_.next();
      const bool is_empty_on_purpose = room == 0 || (unread_.empty() && reply_.consumed < stop);
      if (is_last_input && room > 0) room = std::max(room, room_for_last_input);

      const Span out = buffer_.span().last(std::min(room, room_left()));
      const Step step = codec(unread_, out, is_last_input);
      unread_ = unread_.subspan(step.consumed);
      reply_.consumed += step.consumed;
      reply_.body.insert(reply_.body.end(), out.data(), out.data() + step.produced);
      buffer_.mark(out.first(step.produced));
      if (step.error) return fail(Reply::reject(*step.error));
      if (step.finished) return true;
      if (step.consumed + step.produced > 0) {
        idle_calls = 0;
      } else if (!is_empty_on_purpose) {
        ++idle_calls;
      }
      if (pause_ && idle_calls == idle_calls_at_standstill) {
        reply_.paused = reply_.body.size();
        pause_.reset();
        idle_calls = 0;
      }
    }
    if (room_left() == 0) return fail(Reply::full());
    Reply refusal = Reply::reject("the stream has not ended");
    refusal.unfinished = request_.verb == "decode" && unread_.empty();
    return fail(std::move(refusal));
  }

  bool flush_once(const Codec& up_to_flush, std::size_t room) {
    const std::optional<std::size_t> place = request_.number("flush");
    if (!place) return true;
    if (!run_with_room(up_to_flush, *place, room)) return false;
    reply_.flushed = reply_.body.size();
    return true;
  }

  /// Takes one entry of `steps=`.
  bool take_step(const Encoder& encoder, const std::string& step) {
    if (step == "sync" || step == "full") {
      const Codec flush = ending_with(encoder, step == "sync" ? Flush::sync : Flush::full);
      if (!run_with_room(flush, consumed(), encoder.flush_room)) return false;
      reply_.marks.push_back(reply_.body.size());
      return true;
    }
    if (step.starts_with("level:")) {
      const int level = std::stoi(step.substr(step.find(':') + 1));
      return run([&](Span in, Span out, bool) { return encoder.set_level(in, out, level); },
                 consumed());
    }
    const Codec write = [&](Span in, Span out, bool is_last_input) {
      Step result = encoder.compress(in, out, Flush::none);
      result.finished = is_last_input && result.consumed == in.size();
      return result;
    };
    // Once all input is written, the order to finish has a call of its own.
    if (step == "finish") return consumed() == request_.input.size() || run(write);
    return run(write, consumed() + std::stoull(step));
  }

  /// A codec that gives the order to flush along with the last of its input.
  static Codec ending_with(const Encoder& encoder, Flush flush) {
    return [&encoder, flush](Span in, Span out, bool is_last_input) {
      Step step = encoder.compress(in, out, is_last_input ? flush : Flush::none);
      step.finished = step.finished && is_last_input;
      return step;
    };
  }

  void load_input(std::size_t stop) {
    const std::uint8_t* const start = request_.input.data() + reply_.consumed;
    const std::size_t left = stop - reply_.consumed;
    chunk_ = Bytes(start, start + (left == 0 ? 0 : std::min(in_.next(), left)));
    chunk_.reserve(1);
    unread_ = chunk_;
  }

  std::size_t room_left() const { return buffer_.span().size() - reply_.body.size(); }

  bool fail(Reply reply) {
    reply_ = std::move(reply);
    return false;
  }

  const Request& request_;
  ChunkSizes in_;
  ChunkSizes out_;
  Bytes chunk_;
  Span unread_;
  OutputBuffer buffer_;
  std::optional<std::size_t> pause_;  ///< Until the pause has been made.
  Reply reply_;
};

}  // namespace lzcheck::adapter
