#pragma once

#include "bench/suite/job.hpp"

// Coders that write into a buffer which is ready, as libraries do at their fastest.
namespace lzcheck::bench {

/// Makes the buffer that they share large enough for `plain`, before anything is measured.
void prepare_buffer(const Files& plain);

/// `code` returns the size of its output. A failure needs no word of its own: the output is
/// checked.
Coder into_buffer(std::function<std::size_t(ByteView, ByteBuffer)> code);

}  // namespace lzcheck::bench
