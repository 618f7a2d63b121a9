#include "conformance/formats/difflz/vectors/difflz_payload.hpp"

namespace lzcheck::conformance {

DifflzPayload& DifflzPayload::displacement(std::uint32_t value) {
  displacement_ = value;
  writer_.displacement(value);
  return *this;
}

DifflzPayload& DifflzPayload::in_two_components(std::uint32_t value) {
  displacement_ = value;
  writer_.first_component(128 + value % 128);
  writer_.second_component(value / 128);
  return *this;
}

DifflzPayload& DifflzPayload::zeros(std::size_t count) {
  for (; count > 0; --count) difference(0);
  return *this;
}

DifflzPayload& DifflzPayload::difference(unsigned value) {
  writer_.data(value);
  data_.push_back(static_cast<std::uint8_t>(referenced_byte() ^ value));
  return *this;
}

DifflzPayload& DifflzPayload::mismatch() {
  return difference(static_cast<unsigned>(random_.between(1, 255)));
}

DifflzPayload& DifflzPayload::difference_for(char byte) {
  return difference(referenced_byte() ^ static_cast<std::uint8_t>(byte));
}

BuiltPayload DifflzPayload::end_symbol() {
  writer_.data(256);
  return so_far();
}

DifflzPayload& DifflzPayload::literals(std::string_view text) {
  for (const char byte : text) displacement(1).difference_for(byte);
  return *this;
}

DifflzPayload& DifflzPayload::fill_to(std::size_t size) {
  while (data_.size() < size) displacement(1).mismatch();
  return *this;
}

DifflzPayload& DifflzPayload::copy(std::uint32_t distance, std::size_t length) {
  displacement(distance).zeros(length);
  if (variant_ != DifflzVariant::no_overrun) mismatch();
  if (variant_ == DifflzVariant::vq && length >= 5) mismatch();
  return *this;
}

BuiltPayload DifflzPayload::end() {
  if (variant_ != DifflzVariant::no_overrun) displacement(1);
  return end_symbol();
}

DifflzPayload& DifflzPayload::gap(std::size_t size) {
  literals(".").displacement(1).zeros(size - 3);
  if (variant_ == DifflzVariant::no_overrun) return literals("#$");
  difference_for('#');
  return variant_ == DifflzVariant::vq ? difference_for('$') : literals("$");
}

std::uint8_t DifflzPayload::referenced_byte() const {
  const bool in_data = displacement_ >= 1 && displacement_ <= data_.size();
  return in_data ? data_[data_.size() - displacement_] : 0;
}

}  // namespace lzcheck::conformance
