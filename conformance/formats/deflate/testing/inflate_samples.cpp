#include "conformance/formats/deflate/testing/inflate_samples.hpp"

#include <algorithm>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "reference/deflate/checksums.hpp"

namespace lzcheck::conformance {
namespace {

void append_16_bits(Bytes& bytes, std::size_t value) {
  bytes.push_back(static_cast<std::uint8_t>(value));
  bytes.push_back(static_cast<std::uint8_t>(value >> 8));
}

Bytes with_random_fields(ByteView member, Random& random) {
  Bytes header = to_bytes(member.first(10));
  const std::size_t flags = header[3] = static_cast<std::uint8_t>(random.below(32));
  if ((flags & 4) != 0) {
    const Bytes extra = noise(random.below(3) * random.below(200), random.next());
    append_16_bits(header, extra.size());
    append(header, extra);
  }
  for (const std::size_t text_flag : {8U, 16U}) {
    if ((flags & text_flag) == 0) continue;
    append(header, alphabet_noise(random.below(12), 26, random.next()));
    header.push_back(0);
  }
  if ((flags & 2) != 0) append_16_bits(header, reference::crc32(header));
  append(header, member.subspan(10));
  return header;
}

void add_member(InflateSample& sample, ByteView data, Random& random) {
  const std::size_t size = data.size();
  const ZlibChoices choices = {
      .level = static_cast<int>(random.between(0, 9)),
      .strategy = static_cast<int>(random.below(2) * random.between(0, 4)),
      .memory_level = static_cast<int>(random.between(1, 9)),
      .flush_every = random.below(3) == 0 ? random.between(1 + size / 50, 1 + size) : SIZE_MAX};
  const Bytes stream = zlib_encode(sample.framing, data, choices);
  append(sample.stream,
         sample.framing == Framing::gzip ? with_random_fields(stream, random) : stream);
}

/// A complete code. It grows a tree by splitting the deepest leaf or a random one, and then gives
/// the leaves' depths to the symbols in random order.
std::vector<unsigned> random_code(std::size_t symbols, Random& random) {
  std::vector<unsigned> lengths = {1, 1};
  const std::size_t lopsidedness = random.below(4);
  for (std::size_t splits = random.below(symbols - 1); splits > 0; --splits) {
    unsigned& leaf =
        random.below(4) < lopsidedness ? lengths.back() : lengths[random.below(lengths.size())];
    if (leaf < 15) lengths.push_back(unsigned{++leaf});
  }
  lengths.resize(symbols, 0);
  for (std::size_t i = 1; i < symbols; ++i) std::swap(lengths[i], lengths[random.below(i + 1)]);
  return lengths;
}

}  // namespace

InflateSample zlib_sample(ByteView data, Random& random) {
  InflateSample sample = {static_cast<Framing>(random.below(3))};
  if (sample.framing == Framing::gzip && random.below(2) == 0) {
    const std::size_t first_size = random.between(0, data.size());
    add_member(sample, data.first(first_size), random);
    data = data.subspan(first_size);
  }
  add_member(sample, data, random);
  return sample;
}

InflateSample random_code_sample(std::size_t size, Random& random) {
  InflateSample sample = {random.below(2) == 0 ? Framing::deflate : Framing::zlib};
  sample.dictionary = noise(random.below(4) == 0 ? random.between(1, 33000) : 33000, random.next());
  if (sample.framing == Framing::zlib) {
    sample.stream = {0x78, 0x20};
    const std::uint32_t id = reference::adler32(sample.dictionary);
    for (const int shift : {24, 16, 8, 0}) {
      sample.stream.push_back(static_cast<std::uint8_t>(id >> shift));
    }
  }
  std::size_t written = 0;
  const auto put = [&](unsigned value, unsigned bits) {
    for (unsigned bit = 0; bit < bits; ++bit, ++written) {
      if (written % 8 == 0) sample.stream.push_back(0);
      sample.stream.back() |= static_cast<std::uint8_t>((value >> bit & 1) << written % 8);
    }
  };
  std::vector<unsigned> lengths = random_code(286, random);
  // End-of-block gets the longest codeword, so that noise seldom ends the block. Some length
  // symbols get codewords, so that there are matches.
  for (unsigned i = 0; i < 8; ++i) {
    std::swap(lengths[random.between(257, 285)], *std::ranges::find_if(lengths, std::identity{}));
  }
  std::swap(lengths[256], *std::ranges::max_element(lengths));
  for (const unsigned length : random_code(30, random)) lengths.push_back(length);

  put(0b101, 3);
  put(286 - 257, 5);
  put(30 - 1, 5);
  put(19 - 4, 4);
  for (unsigned i = 0; i < 19; ++i) put(i < 3 ? 0 : 4, 3);  // So each length is its own codeword.
  for (const unsigned length : lengths) {
    for (unsigned bit = 4; bit-- > 0;) put(length >> bit, 1);
  }
  append(sample.stream, noise(size, random.next()));
  return sample;
}

void mutate(Bytes& stream, Random& random) {
  for (std::size_t edits = random.between(1, 3); edits > 0 && !stream.empty(); --edits) {
    const std::size_t range = random.below(2) == 0 ? stream.size() : 40;
    const auto place =
        stream.begin() + static_cast<std::ptrdiff_t>(random.below(range) % stream.size());
    const auto byte = static_cast<std::uint8_t>(random.next());
    switch (random.below(6)) {
      case 0:
        *place = byte;
        break;
      case 1:
        stream.erase(place);
        break;
      case 2:
        stream.insert(place, byte);
        break;
      default:
        *place ^= static_cast<std::uint8_t>(1U << byte % 8);
    }
  }
}

}  // namespace lzcheck::conformance
