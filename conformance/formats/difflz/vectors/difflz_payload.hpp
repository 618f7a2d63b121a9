#pragma once

#include <string_view>

#include "conformance/vectors/range_coded_suite.hpp"
#include "reference/difflz/writer.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {

/// Writes a diffLZ payload, valid or not, and keeps the data that its symbols stand for. A byte
/// from before the data counts as 0.
class DifflzPayload {
 public:
  explicit DifflzPayload(DifflzVariant variant) : variant_(variant), writer_(variant) {}

  // Symbols.
  DifflzPayload& displacement(std::uint32_t value);
  DifflzPayload& in_two_components(std::uint32_t value);  ///< Even if one would do.
  DifflzPayload& zeros(std::size_t count);
  DifflzPayload& difference(unsigned value);
  DifflzPayload& mismatch();  ///< Some difference that is not 0.
  DifflzPayload& difference_for(char byte);
  BuiltPayload end_symbol();

  // Whole phrases, in any variant.
  DifflzPayload& literals(std::string_view text);  ///< No byte equals the one before it.
  DifflzPayload& fill_to(std::size_t size);        ///< With literals that look like noise.
  DifflzPayload& copy(std::uint32_t distance, std::size_t length);
  BuiltPayload end();

  /// `size` bytes as the encoder parses them: at least 8 dots, then "#$". None of the three bytes
  /// has occurred before.
  DifflzPayload& gap(std::size_t size);

  /// What has been written, with no end.
  BuiltPayload so_far() const { return {writer_.payload(), data_}; }

 private:
  std::uint8_t referenced_byte() const;

  DifflzVariant variant_;
  reference::difflz::Writer writer_;
  Bytes data_;
  std::uint32_t displacement_ = 1;
  Random random_{0};
};

}  // namespace lzcheck::conformance
