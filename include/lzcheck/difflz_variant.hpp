#pragma once

#include <array>
#include <string_view>

namespace lzcheck {

/// How a phrase of Fenwick's differential Ziv-Lempel coder ends.
enum class DifflzVariant {
  overrun,     ///< After the first byte that differs from the reference phrase.
  no_overrun,  ///< Before that byte, unless it is the first of the phrase.
  vq,          ///< After a differing byte that follows fewer than five matches.
};

inline constexpr std::array<DifflzVariant, 3> difflz_variants = {
    DifflzVariant::overrun, DifflzVariant::no_overrun, DifflzVariant::vq};

/// The name of the variant's codec.
constexpr std::string_view name_of(DifflzVariant variant) {
  if (variant == DifflzVariant::overrun) return "difflz";
  return variant == DifflzVariant::no_overrun ? "difflz-no-overrun" : "difflz-vq";
}

}  // namespace lzcheck
