#pragma once

#include <algorithm>

#include "lzcheck/bytes.hpp"

namespace lzcheck {

/// Input that arrives in chunks. No result may depend on where the chunks are cut.
class Source {
 public:
  virtual ~Source() = default;

  /// The next chunk, valid until the next call. It is empty at the end, and only there.
  virtual ByteView next() = 0;
};

/// Output that leaves in chunks.
class Sink {
 public:
  virtual ~Sink() = default;
  virtual void write(ByteView chunk) = 0;
};

/// Serves bytes that the caller keeps alive, at most `chunk_size` at a time.
class MemorySource final : public Source {
 public:
  explicit MemorySource(ByteView bytes, std::size_t chunk_size = SIZE_MAX)
      : rest_(bytes), chunk_size_(chunk_size) {}

  ByteView next() override {
    const ByteView chunk = rest_.first(std::min(rest_.size(), chunk_size_));
    rest_ = rest_.subspan(chunk.size());
    return chunk;
  }

 private:
  ByteView rest_;
  std::size_t chunk_size_;
};

/// Appends to a buffer that the caller keeps alive.
class MemorySink final : public Sink {
 public:
  explicit MemorySink(Bytes& bytes) : bytes_(bytes) {}
  void write(ByteView chunk) override { append(bytes_, chunk); }

 private:
  Bytes& bytes_;
};

}  // namespace lzcheck
