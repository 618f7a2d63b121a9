#include "conformance/formats/deflate/testing/misread_matches.hpp"

#include <algorithm>

#include "reference/deflate/decode.hpp"

namespace lzcheck::conformance {
namespace {

/// Builds the data a second time from the tokens that the reference reads.
class MisreadingObserver final : public reference::Observer {
 public:
  explicit MisreadingObserver(const MatchMisreading& fault) : fault_(fault) {}

  void element(const reference::Element& element) override {
    using reference::Field;
    if (element.field == Field::literal || element.field == Field::stored_byte)
      data.push_back(static_cast<std::uint8_t>(element.value));
    if (element.field != Field::match) return;
    const auto [length, distance] = fault_.read({element.value, element.distance}, element.symbol);
    const bool is_in_reach = distance > 0 && distance <= data.size();
    for (std::uint32_t i = 0; i < length; ++i)
      data.push_back(is_in_reach ? data[data.size() - distance] : std::uint8_t{0});
  }

  Bytes data;

 private:
  const MatchMisreading& fault_;
};

}  // namespace

std::vector<MatchMisreading> deflate64_misreadings() {
  return {
      {"the length has 16 bits",
       [](Match match, unsigned) {
         return Match{match.length % 65536, match.distance};
       }},
      {"the length stops at the window",
       [](Match match, unsigned) {
         return Match{std::min(match.length, 65536U), match.distance};
       }},
      {"the length loses its top extra bit",
       [](Match match, unsigned) {
         return Match{3 + (match.length - 3) % 32768, match.distance};
       }},
      {"symbol 285 stands for 258 at least",
       [](Match match, unsigned symbol) {
         return Match{std::max(match.length, symbol == 285 ? 258U : 0U), match.distance};
       }},
      {"symbol 284 stops at 257",
       [](Match match, unsigned symbol) {
         return Match{std::min(match.length, symbol == 284 ? 257U : UINT32_MAX), match.distance};
       }},
      {"the distance has 16 bits",
       [](Match match, unsigned) {
         return Match{match.length, match.distance % 65536};
       }},
      {"the window has 32 KiB",
       [](Match match, unsigned) {
         return Match{match.length, (match.distance - 1) % 32768 + 1};
       }},
      {"distance symbol 31 starts a byte early",
       [](Match match, unsigned) {
         return Match{match.length, match.distance - (match.distance > 49152 ? 1 : 0)};
       }},
      {"a long match has the window of Deflate", [](Match match, unsigned) {
         return Match{match.length,
                      std::min(match.distance, match.length > 258 ? 32768U : UINT32_MAX)};
       }}};
}

bool is_exposed_by(const MatchMisreading& fault, ByteView stream) {
  MisreadingObserver misreader(fault);
  Bytes data;
  MemorySource source(stream);
  MemorySink sink(data);
  reference::decode(Framing::deflate64, source, sink, {}, misreader);
  return misreader.data != data;
}

}  // namespace lzcheck::conformance
