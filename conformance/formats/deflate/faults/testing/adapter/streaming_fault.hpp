#pragma once

#include <string_view>
#include <vector>

#include "lzcheck/framing.hpp"

namespace lzcheck::conformance::planted {

enum class StreamingFault {
  none,
#define FAULT(name, framing, direction) name,
#include "conformance/formats/deflate/faults/testing/adapter/streaming_faults.inc"
#undef FAULT
};
using enum StreamingFault;

struct ListedFault {
  StreamingFault fault;
  std::string_view name;
  Framing framing;
  std::string_view direction;
};

inline const std::vector<ListedFault> listed_faults = {
#define FAULT(name, framing, direction) {name, #name, Framing::framing, #direction},
#include "conformance/formats/deflate/faults/testing/adapter/streaming_faults.inc"
#undef FAULT
};

/// The one mistake that this process makes. It is set once, from the command line.
inline StreamingFault planted_fault = none;

inline bool has(StreamingFault fault) { return planted_fault == fault; }

}  // namespace lzcheck::conformance::planted
