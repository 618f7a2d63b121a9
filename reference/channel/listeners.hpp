#pragma once

#include <deque>

#include "lzcheck/token.hpp"
#include "reference/deflate/observer.hpp"

// Dubé and Beaudoin 2005, section 3.1: the decompressor "first proceeds as usual", and then notices
// what the compressor could have sent instead.
namespace lzcheck::reference::channel {

/// Follows a Deflate decoder, and collects the bits that the stream's match choices encode.
class Listener : public Observer {
 public:
  /// It stops listening once it holds `wanted` bits.
  explicit Listener(std::uint64_t wanted) : wanted_(wanted) {}

  void element(const Element& element) final;

  /// The bits extracted so far that the caller has not yet removed.
  std::deque<bool> extracted;

 protected:
  /// When these are called, `data` ends with the token's bytes.
  virtual void literal(ByteView /*data*/) {}
  virtual void match(ByteView data, Match match) = 0;
  virtual void block_end() = 0;

 private:
  std::uint64_t wanted_;
  Bytes data_;
};

class DistanceListener final : public Listener {
 public:
  using Listener::Listener;

 private:
  void match(ByteView data, Match match) override;
  void block_end() override { close_group(); }
  void close_group();

  std::uint64_t combinations_ = 1;
  std::uint64_t number_ = 0;
};

class LengthListener final : public Listener {
 public:
  using Listener::Listener;

 private:
  void literal(ByteView data) override;
  void match(ByteView data, Match match) override;
  void block_end() override { classify_pending(false); }

  /// Decides which bit, if any, the previous match carries. `could_extend` says that the next token
  /// is a literal that the match could have covered, which marks the match as shortened.
  void classify_pending(bool could_extend);

  Match pending_;
};

}  // namespace lzcheck::reference::channel
