#pragma once

#include <array>
#include <string_view>

namespace lzcheck {

/// How a phrase of Fenwick's differential Ziv-Lempel coder ends.
enum class DifflzVariant {
  overrun,     ///< With its first byte that differs from the reference phrase.
  no_overrun,  ///< Before that byte, unless the byte is the phrase's first.
  vq,          ///< With a byte that differs, after fewer than five that match.
};

inline constexpr std::array<DifflzVariant, 3> difflz_variants = {
    DifflzVariant::overrun, DifflzVariant::no_overrun, DifflzVariant::vq};

/// The name of the variant's codec.
constexpr std::string_view name_of(DifflzVariant variant) {
  if (variant == DifflzVariant::overrun) return "difflz";
  return variant == DifflzVariant::no_overrun ? "difflz-no-overrun" : "difflz-vq";
}

}  // namespace lzcheck
