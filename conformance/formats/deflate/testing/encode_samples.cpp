#include "conformance/formats/deflate/testing/encode_samples.hpp"

#include <fmt/core.h>

#include <utility>

#include "reference/deflate/parse_rules.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

Bytes joined(std::initializer_list<ByteView> parts) {
  Bytes bytes;
  for (const ByteView part : parts) append(bytes, part);
  return bytes;
}

/// Bytes from 128 up, so that they match no letter. Their hashes differ from those of letters too.
Bytes filler(std::size_t size, std::uint64_t seed = 0) {
  Bytes bytes = periodic(size, noise(200, seed));
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>((byte | 0x9C) & 0xFC);
  return bytes;
}

/// `early`, then filler, and `late` at `distance` from the start of `early`.
Bytes apart(std::string_view early, std::size_t distance, std::string_view late) {
  return joined({as_bytes("-"), as_bytes(early), filler(distance - early.size()), as_bytes(late)});
}

/// The best match for the final phrase is candidate number `rank` in its hash chain. With
/// `previous` above 0, a match of that length is found one byte earlier.
Bytes ranked_match(std::size_t rank, std::size_t previous) {
  const Bytes phrase = joined({as_bytes("abc"), noise(60)});
  const Bytes lead = joined({as_bytes("+"), ByteView(phrase).first(previous - (previous > 0))});
  Bytes bytes = joined({as_bytes("-"), phrase});
  Random random(rank);
  for (std::size_t decoy = previous > 0 ? 2 : 1; decoy < rank; ++decoy) {
    append(bytes, as_bytes("abc"));
    for (int i = 0; i < 2; ++i) bytes.push_back(static_cast<std::uint8_t>(128 | random.next()));
  }
  return joined({bytes, lead, as_bytes("=."), as_bytes(previous > 0 ? "+" : "*"), phrase});
}

/// For the last phrases, the nearest match has `length`, a farther one is longer, and a still
/// longer one starts one byte later.
Bytes competing_matches(std::size_t length) {
  const Bytes phrase = noise(300, length);
  const ByteView whole = phrase;
  return joined({as_bytes("-"), whole.subspan(1), as_bytes("+"), whole.first(length + 1),
                 as_bytes("*"), whole.first(length), as_bytes("/"), whole, as_bytes("="),
                 whole.first(length), as_bytes("%"), whole.subspan(2)});
}

/// Numbers of two digits, one high and one low. No three bytes repeat, so each is a literal.
Bytes counting(std::size_t size, unsigned base = 128) {
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) {
    bytes[i] = static_cast<std::uint8_t>(i % 2 == 0 ? 128 + i / 2 / base : i / 2 % base);
  }
  return bytes;
}

/// Literals, of which the `rare` rarest have Fibonacci numbers as counts. Each adds a level to the
/// tree, which soon passes 15.
Bytes deep_literals(unsigned rare) {
  Bytes bytes = counting(2 * 112 * 112, 112);
  std::size_t count = 1;
  std::size_t next = 2;
  std::ptrdiff_t place = 0;
  for (unsigned symbol = 112; symbol < 112 + rare; ++symbol) {
    for (std::size_t i = 0; i < count; ++i) {
      bytes.insert(bytes.begin() + (place += 11), static_cast<std::uint8_t>(symbol));
    }
    count = std::exchange(next, next + count);
  }
  return bytes;
}

/// Byte values whose frequencies differ widely, which makes the code length code deep.
Bytes skewed_bytes(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) {
    byte = static_cast<std::uint8_t>(37 * random.below(1 + random.below(1 + random.below(256))));
  }
  return bytes;
}

/// Of the tokens, `percent` are matches of `length` and the others literals.
Bytes sparse_matches(std::size_t size, std::size_t percent, std::size_t length) {
  Random random(percent);
  Bytes bytes = noise(300);
  while (bytes.size() < size) {
    const std::size_t start = bytes.size() - random.between(length, 300);
    const std::size_t copied = random.below(100) < percent ? length : 0;
    for (std::size_t i = 0; i < copied; ++i) bytes.push_back(bytes[start + i]);
    if (copied == 0) bytes.push_back(static_cast<std::uint8_t>(random.next()));
  }
  return bytes;
}

/// Runs of up to `longest` bytes of a few pixels, each of `width` bytes.
Bytes pixel_runs(std::size_t size, std::size_t width, std::size_t longest) {
  Random random(width);
  Bytes bytes;
  while (bytes.size() < size) {
    const Bytes pixel = noise(width, random.below(4));
    append(bytes, periodic(random.between(1, longest), pixel));
  }
  return bytes;
}

/// Records that all start alike, so that the one with the same key is often about as many records
/// back as a search has `tries`.
Bytes keyed_records(std::size_t size, std::size_t tries) {
  Random random(tries);
  Bytes bytes;
  for (std::size_t record = 0; bytes.size() < size; ++record) {
    append(bytes, noise(random.between(8, 20), record + 10000));
    append(bytes, as_bytes("key"));
    append(bytes, noise(40, record % (tries + record / 400 % 2)));
  }
  return bytes;
}

}  // namespace

std::vector<EncodeSample> short_samples() {
  std::vector<EncodeSample> samples;
  for (const unsigned size :
       {0U, 1U, 2U, 3U, 4U, 5U, 6U, 9U, 20U, 40U, 80U, 259U, 260U, 261U, 262U, 263U, 520U}) {
    samples.push_back({fmt::format("{} zeros", size), Bytes(size)});
    samples.push_back({fmt::format("{} of noise", size), noise(size)});
    samples.push_back({fmt::format("{} of runs", size), broken_runs(size, 4, size)});
    samples.push_back({fmt::format("{} of prose", size), prose(size, size)});
  }
  return samples;
}

std::vector<EncodeSample> buffer_edge_samples() {
  std::vector<EncodeSample> samples;
  for (const std::size_t slid : {0U, 32768U}) {
    for (const std::size_t edge : {65273U, 65274U, 65275U, 65278U, 65400U, 65533U, 65534U, 65535U,
                                   65536U, 65537U, 65539U, 65797U}) {
      const std::size_t size = edge + slid;
      // Each ends with many matches of equal length. gzip compares past the end of the data, so the
      // bytes there decide which it takes.
      const Bytes letters = alphabet_noise(1500, 2, size);
      samples.push_back({fmt::format("{} ending in two letters", size),
                         joined({periodic(size - 1500, alphabet_noise(3001, 3, size)), letters})});
      samples.push_back({fmt::format("{} ending in runs", size),
                         joined({filler(size - 1500, size), broken_runs(1500, 6, size)})});
      samples.push_back({fmt::format("{} ending in literals and a match", size),
                         joined({filler(size - 600, size), noise(595), noise(5)})});
    }
  }
  return samples;
}

std::vector<EncodeSample> distance_edge_samples() {
  std::vector<EncodeSample> samples = {{"a match with position 0", to_bytes("abcdef-abcdef")}};
  for (const std::size_t distance : {4095U, 4096U, 4097U}) {
    samples.push_back({fmt::format("length 3 at {}", distance), apart("abc", distance, "abc.")});
    samples.push_back({fmt::format("length 4 at {}", distance), apart("abcd", distance, "abcd.")});
  }
  for (const std::size_t distance : {32504U, 32505U, 32506U, 32507U, 32768U}) {
    samples.push_back(
        {fmt::format("a first candidate at {}", distance), apart("abcdefg", distance, "abcdefg.")});
    // "Abc" has the hash of "abc".
    const Bytes second = apart("abcdefg=Abc", distance, "abcdefg.");
    samples.push_back({fmt::format("a second candidate at {}", distance), second});
    for (const std::size_t before : {32766U, 32767U, 32768U}) {
      samples.push_back(
          {fmt::format("a candidate at {} from position {}", distance, before + 1),
           joined({filler(before), apart("abcdefg", distance, "abcdefg."), noise(300)})});
    }
  }
  return samples;
}

std::vector<EncodeSample> search_edge_samples() {
  std::vector<EncodeSample> samples;
  for (int level = 1; level <= 9; ++level) {
    const reference::ParseRules rules = reference::gzip_rules(level);
    for (const std::size_t beyond : {0U, 1U}) {
      samples.push_back({fmt::format("{} past the chain's end", beyond),
                         ranked_match(rules.chain_limit + beyond, 0), level});
      for (const std::size_t previous : {rules.good_length - 1, rules.good_length}) {
        samples.push_back({fmt::format("{} past a quarter, after length {}", beyond, previous),
                           ranked_match(rules.chain_limit / 4 + beyond, previous), level});
      }
    }
    for (const std::size_t limit : {rules.lazy_length, rules.nice_length}) {
      for (const std::size_t length : {limit - 1, limit, limit + 1}) {
        samples.push_back({fmt::format("competing matches of length {}", length),
                           competing_matches(length), level});
      }
    }
  }
  return samples;
}

std::vector<EncodeSample> block_edge_samples() {
  std::vector<EncodeSample> samples;
  for (const std::size_t size : {32766U, 32767U, 32768U}) {
    samples.push_back({fmt::format("{} literals", size), counting(size)});
  }
  for (const int level : {2, 3, 6}) {
    for (std::size_t run = 4135; run <= 4139; ++run) {
      samples.push_back(
          {fmt::format("a run of {}, near gzip's threshold for ending a block early", run),
           joined({Bytes(run, 'a'), counting(5000)}), level});
    }
  }
  for (const std::size_t matches : {2047U, 2048U}) {
    samples.push_back({fmt::format("{} matches in 4096 tokens", matches),
                       joined({counting(4095 - matches), Bytes(530000, 255)}), 6});
  }
  for (const unsigned rare : {7U, 9U, 10U, 11U}) {
    samples.push_back({fmt::format("{} rare literals", rare), deep_literals(rare)});
  }
  for (const std::size_t percent : {15U, 20U, 48U, 50U, 52U}) {
    samples.push_back({fmt::format("{}% matches", percent), sparse_matches(50000, percent, 12)});
  }
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    samples.push_back(
        {fmt::format("skewed bytes {}", seed), skewed_bytes(std::size_t{9000} << seed, seed)});
  }
  for (std::size_t size = 24; size < 64; size += 3) {
    samples.push_back({fmt::format("{} letters", size), alphabet_noise(size, 12, size)});
    samples.push_back({fmt::format("{} bytes", size), noise(size, size)});
  }
  samples.push_back({"noise, in blocks that are stored", noise(70000)});
  samples.push_back(
      {"noise, in a block whose start slides out", joined({counting(32767), noise(33000)})});
  return samples;
}

std::vector<EncodeSample> repetitive_samples() {
  std::vector<EncodeSample> samples = {{"two letters", alphabet_noise(12000, 2)}};
  for (const std::size_t period : {1U, 2U, 7U, 17U, 64U, 65U, 259U}) {
    samples.push_back({fmt::format("period {}", period), periodic(70000, noise(period))});
    const Bytes run = joined({Bytes(period, 0), as_bytes("x")});
    samples.push_back({fmt::format("runs of {}", period), periodic(70000, run)});
  }
  for (const std::size_t longest : {12U, 20U, 40U, 140U, 300U, 3000U}) {
    Bytes runs = broken_runs(longest < 100 ? 8000 : 40000, longest, longest);
    samples.push_back({fmt::format("runs up to {}", longest), runs});
    for (std::size_t i = 0; i < runs.size(); i += 2) runs[i] ^= 0x40;
    samples.push_back({fmt::format("period 2 for up to {}", longest), runs});
  }
  return samples;
}

std::vector<EncodeSample> with_sorted_chains(std::vector<EncodeSample> samples) {
  Bytes prefix = alphabet_noise(2500, 3);
  for (std::uint8_t& byte : prefix) byte %= 4;
  for (EncodeSample& sample : samples) sample.data = joined({prefix, sample.data, filler(3000)});
  return samples;
}

std::vector<EncodeSample> changing_samples() {
  std::vector<EncodeSample> samples;
  for (std::size_t width = 1; width <= 9; ++width) {
    samples.push_back({fmt::format("pixels of {} bytes", width),
                       pixel_runs(width % 4 == 3 ? 100000 : 12000, width, 60 * width)});
  }
  for (const int level : {4, 5, 6}) {
    samples.push_back(
        {"keyed records", keyed_records(140000, reference::gzip_rules(level).chain_limit), level});
  }
  samples.push_back({"a run that goes on in the zeros past the end", Bytes(100000), 6});
  const Bytes letters = alphabet_noise(6000, 3);
  const Bytes run(70000, 'a');
  const Bytes pixels = pixel_runs(70000, 3, 600);
  samples.push_back(
      {"a run between other data", joined({pixels, run, pixels, letters, run, letters}), 5});
  samples.push_back({"letters between pixels", joined({letters, pixels, letters, pixels}), 7});
  return samples;
}

}  // namespace lzcheck::conformance
