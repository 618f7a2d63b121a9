#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"
#include "conformance/formats/deflate/faults/testing/faulty_inflate.hpp"

namespace lzcheck::conformance::faults {
namespace {

using enum Fault;

std::uint32_t swapped(std::uint32_t word) { return __builtin_bswap32(word); }

class ZlibReader : FaultyPart {
 public:
  ZlibReader(Fault fault, Input& input) : FaultyPart(fault), input_(input) {}

  Bytes run(ByteView dictionary) {
    if (read_header() && !has(fdict_ignored)) {
      const std::uint32_t id =
          has(dictid_little_endian) ? input_.bits(32) : swapped(input_.bits(32));
      refuse_if(!has(dictid_skipped) && (dictionary.empty() || id != adler32(dictionary, 1)));
    } else {
      dictionary = {};
    }
    if (has(stored_block_must_fit_window)) check_first_block();
    Bytes data = faulty_inflate(fault(), input_, dictionary);
    if (has(adler_missing_accepted) && input_.bits_left() == 0) return data;
    refuse_if(has(adler_across_input_buffers) && input_.spans_buffers(32));
    if (has(adler_unchecked_after_dictionary) && !dictionary.empty()) return data;
    const std::uint32_t start = has(dictionary_in_adler) ? adler32(dictionary, 1) : 1;
    refuse_if(!adler_passes(swapped(input_.bits(32)), adler32(data, start), data.empty()));
    return data;
  }

 private:
  void check_first_block() const {
    Input ahead = input_;
    const unsigned window = 256U << input_.bytes().front() / 16;
    refuse_if(ahead.bits(8) / 2 % 4 == 0 && window < 32768 && ahead.bits(16) > window);
  }

  /// Returns FDICT.
  bool read_header() {
    const std::uint32_t cmf = input_.bits(8);
    const std::uint32_t flg = input_.bits(8);
    const std::uint32_t method = cmf % 16;
    const std::uint32_t cinfo = cmf / 16;
    refuse_if(method != 8 && !has(zlib_method_unchecked) &&
              !(has(zlib_method_checked_by_one_bit) && method > 8) &&
              !(has(zlib_method_15_accepted) && method == 15));
    refuse_if(cinfo > (has(cinfo_8_accepted) ? 8 : 7) && !has(cinfo_unchecked));
    refuse_if((has(only_cinfo_7_accepted) && cinfo != 7) || (has(cinfo_0_refused) && cinfo == 0));
    refuse_if(has(only_common_flg_accepted) && cmf == 0x78 && flg == 0x5E);
    refuse_if((cmf * 256 + flg) % 31 != 0 && !has(fcheck_unchecked));
    // An FCHECK of 0 is valid wherever 31 is, but a decoder that recomputes it expects 31.
    refuse_if(has(fcheck_beside_fdict_recomputed_one_way) && flg % 32 == 0);
    return (flg & 0x20) != 0;
  }

  std::uint32_t adler32(ByteView data, std::uint32_t start) const {
    // 5,552 bytes is the longest stretch over which unsigned sums of 32 bits cannot overflow.
    const std::size_t stretch = has(adler_reduced_too_late) ? 5600 : 5552;
    std::uint32_t low = start % 65536;
    std::uint32_t high = start / 65536;
    for (std::size_t i = 1; i <= data.size(); ++i) {
      low += data[i - 1];
      high += low;
      if (i % stretch != 0 && i != data.size()) continue;
      const bool unreduced = has(adler_sum_of_65521_not_reduced) && low == 65521;
      if (!unreduced) low %= 65521;
      high = has(adler_sums_signed)
                 ? static_cast<std::uint32_t>(static_cast<std::int32_t>(high) % 65521)
                 : high % 65521;
    }
    return high << 16 | low;
  }

  bool adler_passes(std::uint32_t stored, std::uint32_t computed, bool empty) const {
    if (has(adler_unchecked) || (has(adler_unchecked_when_empty) && empty)) return true;
    if (has(adler_zero_accepted) && stored == 0) return true;
    if (has(adler_either_byte_order_accepted) && stored == swapped(computed)) return true;
    if (has(adler_low_half_unchecked)) return stored / 65536 == computed / 65536;
    if (has(adler_high_half_unchecked)) return stored % 65536 == computed % 65536;
    return stored == computed;
  }

  Input& input_;
};

}  // namespace

Bytes faulty_zlib(Fault fault, Input& input, ByteView dictionary) {
  return ZlibReader(fault, input).run(dictionary);
}

}  // namespace lzcheck::conformance::faults
