#include "conformance/vectors/encoder_inputs/patterns.hpp"

#include <algorithm>

namespace lzcheck::conformance::encoder_data {

Bytes joined(std::initializer_list<ByteView> parts) {
  Bytes whole;
  for (const ByteView part : parts) append(whole, part);
  return whole;
}

Bytes slice(ByteView bytes, std::size_t start, std::size_t size) {
  start = std::min(start, bytes.size());
  return to_bytes(bytes.subspan(start, std::min(size, bytes.size() - start)));
}

Bytes without_matches(Bytes bytes, Random& random) {
  shuffle(bytes, random);
  std::vector<bool> seen(std::size_t{1} << 24);
  for (std::size_t i = 2; i < bytes.size(); ++i) {
    const auto triple = [&] {
      return std::size_t{bytes[i - 2]} << 16 | std::size_t{bytes[i - 1]} << 8 | bytes[i];
    };
    for (int attempt = 0; attempt < 50 && seen[triple()]; ++attempt) {
      std::swap(bytes[i], bytes[random.between(i, bytes.size() - 1)]);
    }
    seen[triple()] = true;
  }
  return bytes;
}

Bytes noise_between(std::size_t size, std::uint8_t least, std::uint8_t greatest, Random& random) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes)
    byte = static_cast<std::uint8_t>(random.between(least, greatest));
  return bytes;
}

Bytes recurring_after_zeros(ByteView start, std::size_t zeros) {
  Bytes data;
  for (const std::size_t size : {start.size() / 8, start.size() / 3, start.size()})
    append(data, joined({noise(10, 100 + size), Bytes(zeros, 0), start.first(size)}));
  return joined({data, noise(10, 99)});
}

Bytes binary_records(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::uint32_t> fields(random.between(2, 12), 0);
  Bytes data;
  for (bool is_first = true; data.size() < size; is_first = false) {
    for (std::uint32_t& field : fields) {
      switch (random.below(is_first ? 4 : 12)) {
        case 0:
          field = 0;
          break;
        case 1:
          ++field;
          break;
        case 2:
          field = static_cast<std::uint32_t>(random.below(300));
          break;
        case 3:
          field = fields[random.below(fields.size())];
          break;
        default:
          break;
      }
      for (const int shift : {0, 8, 16, 24})
        data.push_back(static_cast<std::uint8_t>(field >> shift));
    }
  }
  data.resize(size);
  return data;
}

Bytes edited_copies(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Bytes data = alphabet_noise(std::min<std::size_t>(size, 20), 4, seed);
  while (data.size() < size) {
    const std::size_t reach = std::min(data.size(), std::size_t{4} << random.below(15));
    const std::size_t distance = random.between(1, reach);
    const std::size_t longest = std::size_t{8} << random.below(7);
    for (std::size_t left = random.between(3, longest); left > 0; --left)
      data.push_back(data[data.size() - distance]);
    if (random.below(2) == 0) data.push_back(static_cast<std::uint8_t>(random.next()));
  }
  data.resize(size);
  return data;
}

}  // namespace lzcheck::conformance::encoder_data
