#pragma once

#include "reference/difflz/models.hpp"

namespace lzcheck::reference::difflz {

/// Codes the symbols that its caller chooses, valid or not.
class Writer {
 public:
  explicit Writer(DifflzVariant variant) : models_(variant) {}

  /// Section 3: "The first component is the least-significant 7 bits of the value. If the value
  /// exceeds 127, the first component has its high-order bit set and is followed by the
  /// more-significant bits as the second component."
  void displacement(std::uint32_t value) {
    first_component(value % 128 + (value > 127 ? 128 : 0));
    if (value > 127) second_component(value / 128);
  }

  void first_component(unsigned symbol) { models_.first_component().encode(coder_, symbol); }
  void second_component(unsigned symbol) { models_.second_component().encode(coder_, symbol); }
  void data(unsigned symbol) { models_.data().encode(coder_, symbol); }

  const Bytes& payload() const { return coder_.stream(); }

 private:
  Models models_;
  RangeEncoder coder_;
};

}  // namespace lzcheck::reference::difflz
