#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "conformance/vectors/range_coded_suite.hpp"
#include "reference/lzpp/writer.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {

/// Collects LZPP messages and the data that they stand for. They are coded at the end, because the
/// alphabets of lengths depend on the length of the data.
class LzppPayload {
 public:
  using Fault = std::function<void(reference::lzpp::Writer&)>;

  LzppPayload& singles(std::string_view text);
  LzppPayload& single(std::uint8_t byte);
  LzppPayload& triple(std::size_t distance);  ///< The three bytes that start this far back.
  LzppPayload& match(std::size_t length, std::size_t distance);

  /// Single symbols that look like noise and avoid the exclusions.
  LzppPayload& noise(std::size_t count);

  /// A match, after as much noise as it takes for its first byte not to be excluded.
  LzppPayload& match_when_allowed(std::size_t length, std::size_t distance);

  /// Noise and copies of it, up to `size` bytes of data. What came before is not copied.
  LzppPayload& fill_to(std::size_t size);

  /// `count` dots as the encoder parses them, if none has occurred before.
  LzppPayload& dots(std::size_t count);

  std::size_t size() const { return data_.size(); }
  bool allows(std::uint8_t byte) const { return !exclusions_.symbols(data_)[byte]; }
  bool allows_source(std::size_t distance) const { return allows(data_.at(size() - distance)); }

  BuiltPayload end() const { return end_with(0, {}); }

  /// Declares `more` bytes than the messages stand for, and lets `fault` write what follows them.
  BuiltPayload end_with(std::size_t more, const Fault& fault) const;

 private:
  LzppPayload& add_copy(const reference::lzpp::Message& message, std::size_t distance);

  Bytes data_;
  std::vector<reference::lzpp::Message> messages_;
  reference::lzpp::Exclusions exclusions_{reference::lzpp::Modifications{}};
  Random random_{0};
};

}  // namespace lzcheck::conformance
