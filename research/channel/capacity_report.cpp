#include "research/channel/capacity_report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "research/channel/channel.hpp"

namespace lzcheck::research::channel {
namespace {

std::uint64_t matches_with(std::uint32_t least_copies, const ChannelCapacity& capacity) {
  std::uint64_t sum = 0;
  for (const auto& [copies, matches] : capacity.matches_by_copies) {
    if (copies >= least_copies) sum += matches;
  }
  return sum;
}

std::string method_as_text(std::uint64_t bits) {
  const std::optional<std::uint64_t> room = max_message_size(bits);
  return fmt::format("{} bytes of message{}, in a channel of {} bits", room.value_or(0),
                     room ? "" : " (not even an empty one)", bits);
}

std::string method_as_json(std::uint64_t bits) {
  const std::optional<std::uint64_t> room = max_message_size(bits);
  return fmt::format(R"({{"bits": {}, "message_bytes": {}}})", bits,
                     room ? std::to_string(*room) : "null");
}

}  // namespace

double information_bits(const ChannelCapacity& capacity) {
  double bits = 0;
  for (const auto& [copies, matches] : capacity.matches_by_copies) {
    bits += static_cast<double>(matches) * std::log2(copies);
  }
  return bits;
}

std::string capacity_as_text(const ChannelCapacity& capacity) {
  return fmt::format(
      "sum of log2 k: {:.1f} bits, over {} matches, {} of them with k > 1\n"
      "distance:      {}\n"
      "length:        {}\n"
      "signature:     {}\n",
      information_bits(capacity), matches_with(1, capacity), matches_with(2, capacity),
      method_as_text(capacity.distance_bits), method_as_text(capacity.length_bits),
      capacity.distance_bits >= signature_bits ? "fits" : "does not fit");
}

std::string capacity_as_json(const ChannelCapacity& capacity) {
  return fmt::format(R"({{
 "schema": 1,
 "matches": {},
 "matches_with_choice": {},
 "sum_log2_k": {:.3f},
 "distance": {},
 "length": {},
 "signature_fits": {}
}}
)",
                     matches_with(1, capacity), matches_with(2, capacity),
                     information_bits(capacity), method_as_json(capacity.distance_bits),
                     method_as_json(capacity.length_bits),
                     capacity.distance_bits >= signature_bits);
}

}  // namespace lzcheck::research::channel
