#pragma once

#include <array>
#include <string_view>

#include "reference/analysis/fenwick_limit.hpp"

// Fenwick's Tables 3 and 4, as printed.
namespace lzcheck::research::fenwick {

inline constexpr std::string_view source =
    "P. Fenwick, \"Differential Ziv-Lempel Text Compression\"";

struct PrintedRow {
  std::string_view file;
  reference::ObservedParameters table_3;
  reference::Prediction table_4;
  double best;  ///< Bits per byte of the best of LZB, LZ3VL and diffLZ.
};

// clang-format off
inline constexpr std::array<PrintedRow, 14> printed_rows = {{
    {"bib",    {111261,  7928,  14279,  165132, 2.898, 3.247}, {16.71,  75205,  238602, 2.80}, 3.00},
    {"book1",  {768771, 38179, 142028, 1656514, 2.874, 2.951}, {16.49, 390907, 2341758, 3.56}, 3.65},
    {"book2",  {610856, 31167,  89544, 1005560, 3.076, 3.347}, {16.66, 310220, 1491176, 2.95}, 3.07},
    {"geo",    {102400, 24829,  23316,  239324, 3.228, 1.383}, {13.88, 222353,  323510, 5.33}, 5.34},
    {"news",   {377109, 41541,  53589,  584734, 3.189, 2.780}, {15.88, 381985,  850993, 3.27}, 3.47},
    {"obj1",   { 21504,  6017,   2238,   18633, 3.498, 1.639}, {12.46,  50881,   27892, 3.60}, 4.08},
    {"obj2",   {246814, 29110,  26237,  247772, 3.503, 2.760}, {14.71, 259865,  385868, 2.62}, 2.92},
    {"paper1", { 53161,  3611,   7460,   80716, 3.185, 3.251}, {16.27,  34725,  121270, 2.94}, 3.08},
    {"paper2", { 82199,  4295,  12952,  145911, 3.022, 3.251}, {16.54,  42974,  214213, 3.13}, 3.23},
    {"pic",    {513216, 22761,  16655,  162731, 3.130, 2.990}, {14.89, 200120,  248010, 0.88}, 1.02},
    {"progc",  { 39611,  3226,   5081,   51914, 3.343, 3.304}, {15.86,  30210,   80605, 2.80}, 2.97},
    {"progl",  { 71646,  3158,   6483,   65374, 3.357, 3.726}, {16.17,  30349,  104811, 1.89}, 2.03},
    {"progp",  { 49379,  2629,   4290,   41079, 3.436, 3.525}, {15.54,  24702,   66654, 1.86}, 2.01},
    {"trans",  { 93695,  5713,   7256,   74326, 3.375, 3.378}, {15.99,  52461,  116067, 1.80}, 1.96},
}};
// clang-format on

}  // namespace lzcheck::research::fenwick
