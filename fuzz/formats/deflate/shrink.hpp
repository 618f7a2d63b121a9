#pragma once

#include "fuzz/formats/deflate/draft.hpp"
#include "fuzz/generator/shrinker.hpp"

namespace lzcheck::fuzz::draft {

/// Offers every simplification once, the boldest first.
void shrink(Draft& draft, Shrinker& shrinker);

}  // namespace lzcheck::fuzz::draft
