#pragma once

#include <array>
#include <string_view>

#include "lzcheck/bytes.hpp"

namespace lzcheck::research {

struct PrintedSizes {
  std::string_view file;
  std::array<std::uint32_t, 7> sizes;  ///< Of gzip, then of experiments 1 to 6.
};

/// Dubé and Beaudoin 2006, Figure 3.
inline constexpr std::array<PrintedSizes, 18> recycling_figure_3 = {{
    {"bib", {34900, 34305, 34445, 34049, 33859, 33943, 33863}},
    {"book1", {312281, 301955, 308261, 303925, 301695, 303092, 301888}},
    {"book2", {206158, 202430, 203369, 201592, 200547, 200456, 200165}},
    {"geo", {68414, 66542, 68020, 67286, 66347, 66343, 65889}},
    {"news", {144400, 142808, 142395, 141181, 140709, 140565, 140418}},
    {"obj1", {10320, 11147, 10366, 10428, 10405, 10315, 10314}},
    {"obj2", {81087, 84289, 79782, 80043, 79825, 79208, 79179}},
    {"paper1", {18543, 18783, 18382, 18360, 18232, 18180, 18147}},
    {"paper2", {29667, 29401, 29354, 29157, 29027, 28977, 28933}},
    {"paper3", {18074, 18198, 17916, 17860, 17764, 17717, 17689}},
    {"paper4", {5534, 5986, 5500, 5482, 5460, 5446, 5440}},
    {"paper5", {4995, 5467, 4959, 4951, 4935, 4917, 4922}},
    {"paper6", {13213, 13783, 13191, 13150, 13124, 13048, 13055}},
    {"pic", {52381, 54257, 52023, 52303, 52040, 51742, 51621}},
    {"progc", {13261, 13852, 13104, 13082, 13176, 12974, 13097}},
    {"progl", {16164, 16653, 15942, 15923, 15848, 15782, 15771}},
    {"progp", {11186, 11787, 11047, 11104, 11041, 10957, 10943}},
    {"trans", {18862, 19340, 18658, 18641, 18518, 18490, 18454}},
}};

inline constexpr std::string_view gzip_file_note =
    "A size is that of the payload in a gzip file: 18 bytes more, and the name with its NUL.";

inline double size_as_gzip_file(ByteView payload, std::string_view name) {
  return static_cast<double>(payload.size() + 18 + name.size() + 1);
}

}  // namespace lzcheck::research
