#include "conformance/formats/lzpp/vectors/lzpp_payload.hpp"

#include <algorithm>

namespace lzcheck::conformance {

namespace lzpp = reference::lzpp;

LzppPayload& LzppPayload::singles(std::string_view text) {
  for (const std::uint8_t byte : as_bytes(text)) single(byte);
  return *this;
}

LzppPayload& LzppPayload::single(std::uint8_t byte) {
  data_.push_back(byte);
  exclusions_.update(messages_.emplace_back());
  return *this;
}

LzppPayload& LzppPayload::triple(std::size_t distance) {
  return add_copy({lzpp::Flag::three_bytes, 3}, distance);
}

LzppPayload& LzppPayload::match(std::size_t length, std::size_t distance) {
  return add_copy({lzpp::Flag::substring, length, distance - 1}, distance);
}

LzppPayload& LzppPayload::noise(std::size_t count) {
  for (const std::size_t end = size() + count; size() < end;) {
    const auto byte = static_cast<std::uint8_t>(random_.next());
    if (allows(byte)) single(byte);
  }
  return *this;
}

LzppPayload& LzppPayload::match_when_allowed(std::size_t length, std::size_t distance) {
  while (!allows_source(distance)) noise(1);
  return match(length, distance);
}

LzppPayload& LzppPayload::fill_to(std::size_t size) {
  const std::size_t start = data_.size();
  noise(std::min<std::size_t>(size - start, 300));
  while (size - data_.size() > 300) {
    const std::size_t filled = data_.size() - start;
    const std::size_t length = std::min({filled, size - data_.size() - 100, std::size_t{30000}});
    match_when_allowed(length, random_.between(1, filled)).noise(20);
  }
  return noise(size - data_.size());
}

LzppPayload& LzppPayload::dots(std::size_t count) {
  const std::size_t end = size() + count;
  single('.');
  while (size() < end) match(std::min(end - size(), lzpp::max_dl), 1);
  return *this;
}

BuiltPayload LzppPayload::end_with(std::size_t more, const Fault& fault) const {
  Bytes data = data_;
  data.resize(data.size() + more);
  lzpp::Writer writer(data);
  for (const lzpp::Message& message : messages_) {
    writer.write(message.length == 1 ? writer.single_symbol() : message);
  }
  if (fault) fault(writer);
  return {writer.payload(), data};
}

LzppPayload& LzppPayload::add_copy(const lzpp::Message& message, std::size_t distance) {
  for (std::size_t i = 0; i < message.length; ++i) data_.push_back(data_.at(size() - distance));
  exclusions_.update(messages_.emplace_back(message));
  return *this;
}

}  // namespace lzcheck::conformance
