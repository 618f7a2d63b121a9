#pragma once

#include <string>

#include "lzcheck/side_channel.hpp"

namespace lzcheck::research::channel {

/// The sum of log2 k over the matches: more than any method carries.
double information_bits(const ChannelCapacity& capacity);

std::string capacity_as_text(const ChannelCapacity& capacity);
std::string capacity_as_json(const ChannelCapacity& capacity);

}  // namespace lzcheck::research::channel
