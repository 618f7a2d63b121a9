#pragma once

#include "fuzz/formats/deflate/draft.hpp"
#include "fuzz/generator/shrinker.hpp"

namespace lzcheck::fuzz::draft {

/// Tries every simplification once, starting with those that remove the most.
void shrink(Draft& draft, Shrinker& shrinker);

}  // namespace lzcheck::fuzz::draft
