#include "conformance/bytewise/encoder_inputs.hpp"

#include "conformance/bytewise/suite.hpp"
#include "conformance/vectors/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"

namespace lzcheck::conformance::bytewise {
namespace {

using namespace encoder_data;

/// Encoders search a long stretch of noise ever more thinly, so a match follows a short one.
void add_tails(Inputs& inputs) {
  const Bytes start = noise(24, 1);
  for (const std::uint32_t length : {4U, 5U, 6U, 8U, 20U}) {
    for (const std::uint32_t after : numbers(0, 9)) {
      inputs.push_back(
          {format("tail/match-of-{}-then-{}", length, after),
           format("A repeat of {} bytes ends {} before the end", length, counted(after, "byte")),
           joined({start, slice(start, 2, length), noise(after, 2)})});
    }
  }
}

void add_fields(Inputs& inputs) {
  const Bytes run(40, 'r');
  for (const std::uint32_t middle : {15U, 61U, 257U, 270U, 525U, 65537U}) {
    for (const std::uint32_t count : numbers(middle - 3, middle + 1)) {
      inputs.push_back(
          {format("literals/{}", count),
           format("{} bytes of noise between two runs", with_commas(count)),
           joined({run, noise(count, count), Bytes(middle > 1000 ? 9000 : 200, 's')})});
      inputs.push_back({format("literals/only-{}", count + 1),
                        format("{} bytes of noise", with_commas(count + 1)),
                        noise(count + 1, count)});
    }
  }
  for (const std::uint32_t middle : {12U, 19U, 65U, 68U, 130U, 274U, 529U, 65540U}) {
    for (const std::uint32_t length : numbers(middle - 1, middle + 1)) {
      inputs.push_back({format("length/{}", length),
                        format("A period of 9 that gives a match of {} bytes", with_commas(length)),
                        joined({periodic(length + 9, noise(9, 3)), noise(20, length)})});
    }
  }
  for (const std::uint32_t offset :
       {255U, 256U, 2047U, 2048U, 2049U, 65534U, 65535U, 65536U, 65537U}) {
    // The run between the two keeps the first in any hash table.
    for (const std::uint32_t length : {8U, 40U}) {
      const Bytes quote = noise(length, offset);
      inputs.push_back({format("offset/{}-length-{}", offset, length),
                        format("{} bytes recur {} bytes later", length, with_commas(offset)),
                        joined({run, quote, Bytes(offset - length, 0), quote, noise(20, 4)})});
    }
  }
}

/// A size in 7-bit digits grows by a byte at each of these.
void add_sizes(Inputs& inputs) {
  for (const unsigned bits : {7U, 14U, 21U}) {
    for (const std::uint32_t size : numbers((1U << bits) - 1, (1U << bits) + 1)) {
      inputs.push_back({format("length-digits/{}", size),
                        format("{} bytes with a period of 100", with_commas(size)),
                        periodic(size, prose(100))});
    }
  }
}

void add_block_borders(Inputs& inputs) {
  for (const std::uint32_t border : {65536U, 262144U, 4194304U}) {
    for (const int past : {-1, 0, 1, 5, 12, 13}) {
      if (border > 65536 && past > 1) continue;
      const std::size_t size = border + static_cast<std::uint32_t>(past);
      for (const auto& [name, period] : {std::pair("text", prose(3001)), {"noise", noise(70001)}}) {
        Content data;
        data.append(period, size / period.size()).append(slice(period, 0, size % period.size()));
        inputs.push_back(
            {format("block-border/{}-{}", name, size),
             format("{} bytes of {}, at the size where a block is full", with_commas(size), name),
             data,
             {},
             border == 65536 && past <= 1});
      }
    }
  }
}

}  // namespace

std::vector<EncoderInput> field_limit_inputs(const Wanted& wanted) {
  Inputs inputs;
  add_part(inputs, wanted, "tail/", add_tails);
  add_part(inputs, wanted, "literals/ length/ offset/", add_fields);
  add_part(inputs, wanted, "length-digits/", add_sizes);
  add_part(inputs, wanted, "block-border/", add_block_borders);
  add_part(inputs, wanted, "dictionary/", [](Inputs& all) { add_dictionaries(all, 65536); });
  return inputs;
}

}  // namespace lzcheck::conformance::bytewise
