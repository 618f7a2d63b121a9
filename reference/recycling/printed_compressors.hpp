#pragma once

#include "reference/recycling/messages.hpp"

// The two compressors exactly as the papers give them. They check `resolve` on small inputs.
namespace lzcheck::reference::recycling {

/// Where procedure `recycle` puts its bits in ρ.
enum class RecycleAt {
  back,   ///< As Figure 2 prints line 21.
  front,  ///< As the decompressor does.
};

/// Dubé and Beaudoin 2006, Figure 2, by backtracking. Returns the output σ of each run that reaches
/// no "error", and whose leftover predicted bits ρ are all zeros.
std::vector<Bits> compress_nondeterministically(ByteView data, const std::vector<Message>& messages,
                                                RecycleAt where);

/// Dubé and Beaudoin 2005, section 3.3: add a 0 to s_M and start again, until no extraction fails.
Bits compress_by_adding_zeros(ByteView data, const std::vector<Message>& messages);

}  // namespace lzcheck::reference::recycling
