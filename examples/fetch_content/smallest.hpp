#pragma once

#include <string>

/// The codec that packs the text into the fewest bytes, and their count: "deflate 12".
std::string smallest_codec(const std::string& text);
