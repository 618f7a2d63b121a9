#pragma once

#include <cstdint>
#include <span>

namespace lzcheck::optimized::substring {

std::uint32_t count_equal(std::span<const std::uint16_t> values, std::uint16_t wanted);

}  // namespace lzcheck::optimized::substring
