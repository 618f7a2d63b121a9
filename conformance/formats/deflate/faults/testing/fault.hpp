#pragma once

#include <string_view>
#include <vector>

#include "lzcheck/framing.hpp"

namespace lzcheck::conformance::faults {

enum class Fault {
  none,
#define FAULT(name, framing) name,
#include "conformance/formats/deflate/faults/testing/faults.inc"
#undef FAULT
};

struct PlantedFault {
  Fault fault;
  std::string_view name;
  Framing framing;
};

inline const std::vector<PlantedFault> planted_faults = {
#define FAULT(name, framing) {Fault::name, #name, Framing::framing},
#include "conformance/formats/deflate/faults/testing/faults.inc"
#undef FAULT
};

/// Thrown when the faulty decoder refuses a stream.
struct Refusal {};

/// Thrown when it needs a bit that the input lacks.
struct EndOfInput : Refusal {};

inline void refuse_if(bool condition) {
  if (condition) throw Refusal{};
}

/// A part of the decoder, which makes at most one mistake.
class FaultyPart {
 protected:
  explicit FaultyPart(Fault fault) : fault_(fault) {}
  bool has(Fault fault) const { return fault_ == fault; }
  Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

}  // namespace lzcheck::conformance::faults
