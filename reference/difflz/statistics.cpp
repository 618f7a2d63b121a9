#include "reference/difflz/statistics.hpp"

#include <algorithm>
#include <bit>

#include "reference/difflz/decode.hpp"

namespace lzcheck::reference::difflz {

double Statistics::average_phrase_length() const {
  return phrases == 0 ? 0 : static_cast<double>(input_bytes) / static_cast<double>(phrases);
}

Statistics statistics_of_payload(ByteView payload, DifflzVariant variant) {
  Statistics statistics;
  const Decoded decoded = decode(variant, payload, {}, [&](const Phrase& phrase) {
    if (phrase.bytes.empty()) return;  // It only carries the end-of-file symbol.
    statistics.displacement_bits += phrase.displacement_bits;
    statistics.data_bits += phrase.data_bits;
    statistics.phrases += 1;
    statistics.longest_phrase =
        std::max<std::uint64_t>(statistics.longest_phrase, phrase.bytes.size());
    ++statistics.displacement_lengths.at(std::bit_width(phrase.displacement) - 1);
  });
  statistics.input_bytes = decoded.data.size();
  statistics.output_bits = 8 * decoded.consumed;
  return statistics;
}

}  // namespace lzcheck::reference::difflz
