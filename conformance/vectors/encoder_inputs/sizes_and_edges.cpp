#include <fmt/core.h>

#include <numeric>

#include "conformance/vectors/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "lzcheck/limits.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {

void add_short(Inputs& inputs) {
  inputs.push_back({"short/empty", "No data at all", {}});
  for (const std::size_t size :
       {1U, 2U, 3U, 4U, 5U, 7U, 8U, 9U, 15U, 16U, 17U, 31U, 32U, 33U, 64U}) {
    inputs.push_back({fmt::format("short/text-{}", size), counted(size, "byte") + " of text",
                      prose(size, size)});
  }
  Bytes every_value(256);
  std::iota(every_value.begin(), every_value.end(), std::uint8_t{0});
  inputs.push_back(
      {"short/every-byte-once", "Each byte value once, so that there is no match", every_value});
  inputs.push_back({"short/every-byte-twice",
                    "Each byte value, twice over: one match, and so one distance",
                    periodic(512, every_value)});
}

void add_runs(Inputs& inputs) {
  for (const std::size_t size : {3U, 4U, 257U, 258U, 259U, 260U, 261U, 262U, 516U, 517U, 518U, 519U,
                                 32768U, 32769U, 65535U, 65536U, 65537U, 65794U}) {
    inputs.push_back({fmt::format("run/a-{}", size), "One symbol, " + with_commas(size) + " times",
                      Bytes(size, 'a')});
  }
  for (const std::size_t size : {1U, 2U, 3U, 4U, 8U, 258U, 300U}) {
    inputs.push_back(
        {fmt::format("run/leading-zeros-{}", size),
         counted(size, "zero") + " and then text: the window before the data is empty, not zero",
         joined({Bytes(size, 0), prose(200), Bytes(size, 0)})});
  }
  for (const std::size_t size : {5552U, 5553U, 300000U}) {
    inputs.push_back({fmt::format("run/ff-{}", size),
                      with_commas(size) + " bytes 0xFF, which overflow careless sums",
                      Bytes(size, 0xFF)});
  }
  inputs.push_back(
      {"run/zeros-17-mib", "Zeros past 2^24 bytes", Content().append(Bytes(mebibyte, 0), 17)});
  inputs.push_back(
      {"run/then-noise", "A run of 64 KiB, then noise", joined({Bytes(65536, 'a'), noise(3000)})});
  inputs.push_back(
      {"run/broken", "Runs of every length, each cut by one byte", broken_runs(100000, 600)});
  for (const std::size_t period : {2U, 3U, 4U, 7U, 8U, 15U, 16U, 17U, 31U, 33U, 257U, 258U, 259U}) {
    inputs.push_back({fmt::format("period/{}", period),
                      fmt::format("{} bytes, over and over", period),
                      periodic(3000 + period / 2, noise(period, period))});
  }
}

void add_noise(Inputs& inputs) {
  for (const std::size_t size : {100U, 16383U, 16384U, 32767U, 32768U, 32769U, 65534U, 65535U,
                                 65536U, 65537U, 131070U, 131071U}) {
    inputs.push_back({fmt::format("noise/{}", size), with_commas(size) + " incompressible bytes",
                      noise(size, size)});
  }
  for (const std::size_t symbols : {2U, 3U, 16U, 64U}) {
    inputs.push_back({fmt::format("noise/{}-symbols", symbols),
                      fmt::format("Noise over {} symbols", symbols),
                      alphabet_noise(40000, symbols)});
  }
  inputs.push_back({"noise/between-text",
                    "Text, noise and the same text again, so that block types change",
                    joined({prose(20000), noise(70000), prose(20000), noise(5), prose(100)})});
}

void add_window_edges(Inputs& inputs) {
  // The filler leaves hash chains short and the copy's source in reach of any encoder.
  const Bytes marker = noise(300, 1);
  for (const std::size_t distance :
       {511U, 512U, 513U, 4096U, 4097U, 8192U, 8193U, 16384U, 16385U, 32505U, 32506U, 32507U,
        32767U, 32768U, 32769U, 65535U, 65536U, 65537U}) {
    inputs.push_back({fmt::format("window/copy-at-{}", distance),
                      "Noise that occurs again " + with_commas(distance) + " bytes later",
                      joined({as_bytes("start"), marker, Bytes(distance - marker.size(), 'x'),
                              marker, as_bytes("end")})});
  }
  for (const std::size_t period : {32767U, 32768U, 32769U}) {
    inputs.push_back({fmt::format("window/period-{}", period),
                      "Noise with a period of " + with_commas(period),
                      periodic(3 * period + 500, noise(period))});
  }
  for (const std::size_t size :
       {32767U, 32768U, 32769U, 65273U, 65274U, 65535U, 65536U, 65537U, 98304U, 131072U}) {
    inputs.push_back({fmt::format("window/text-{}", size),
                      with_commas(size) + " bytes of text, which end at a buffer's edge",
                      prose(size, size)});
  }
}

void add_matches(Inputs& inputs) {
  Random random(1);
  Bytes lengths = noise(300);
  for (std::size_t length = 3; length <= 260; ++length) {
    append(lengths,
           joined({ByteView(lengths).subspan(random.below(40), length), noise(2, length)}));
  }
  inputs.push_back({"match/every-length", "A match of each length", lengths});
  for (const std::size_t tail : {0U, 1U, 2U, 3U}) {
    inputs.push_back({fmt::format("match/ends-{}-before-the-end", tail),
                      "The last match ends " + counted(tail, "byte") + " before the data",
                      joined({periodic(1000, noise(700)), noise(tail, 9)})});
  }
  inputs.push_back({"match/zeros-after-the-end",
                    "The data ends in a match that stale zeros in a buffer would lengthen",
                    joined({noise(50), Bytes(20, 0), noise(9, 1), noise(50)})});
  inputs.push_back({"match/medley", "Stretches of every kind of data", medley(400000)});
}

}  // namespace lzcheck::conformance::encoder_data
