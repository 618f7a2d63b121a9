// The decoder of docs/formats/lzpp.md.
//
// Most of its work is finding symbols in adaptive alphabets from which some are excluded. The
// counts are 16-bit lanes that are masked, summed and searched with SIMD (range/row-inl.hpp), and
// the table of three-byte sequences is not maintained at all, but read off the output when it is
// needed (triples-inl.hpp).
#include "optimized/lzpp/decode.hpp"

#include <memory>
#include <string>

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"
#include "optimized/range/padded_output.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/lzpp/decode.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"
#include "optimized/lzpp/models-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lzpp::HWY_NAMESPACE {
namespace {

using optimized::HWY_NAMESPACE::copy_match;

static_assert(PaddedOutput::padding >= Triples::lookbehind);

/// Every method is inlined, so that the members live in registers. Lengths and indexes need no
/// checks, because their alphabets exclude every value that would reach outside the data.
class Reader {
 public:
  HWY_INLINE Reader(ByteView payload, std::size_t size, Bytes& storage, Models& models)
      : coder_(payload, header_bytes), output_(storage, size, 16), models_(models) {}

  HWY_INLINE Decoded read_all() {
    while (output_.left() > 0) {
      const std::uint32_t flag = models_.flag.decode(coder_);
      if (flag == match_flag) {
        read_match();
      } else if (flag == triple_flag) {
        read_triple();
      } else {
        read_single(flag);
      }
    }
    const std::size_t consumed = coder_.finish();
    return {output_.release(), consumed};
  }

 private:
  HWY_INLINE void read_match() {
    const std::size_t length = read_length();
    const std::size_t distance = read_index(length) + 1;
    LZCHECK_ASSERT(distance <= output_.size() && length <= output_.left(),
                   "the alphabets exclude matches that leave the data");
    output_.reserve(length);
    copy_match(output_.next(), distance, length);
    output_.advance(length);
    models_.exclusions.after_match(output_.next(), length, distance);
  }

  HWY_INLINE std::size_t read_length() {
    const std::size_t lengths = lengths_within(output_.left());
    const std::size_t high = models_.length_high.decode<true>(coder_, values_under(lengths, 256));
    const std::size_t low = models_.length_low.decode<false>(coder_, lengths - 256 * high);
    return shortest_match + 256 * high + low;
  }

  HWY_INLINE std::size_t read_index(std::size_t length) {
    const std::size_t size = output_.size();
    std::size_t known = 0;
    if (length >= 5 && size > 256) {
      known = std::size_t{256} * models_.index_middle.decode(coder_, values_under(size, 256));
    }
    if (length >= 6 && size > 65536) {
      const std::size_t limit = values_under(size - known, 65536);
      known += std::size_t{65536} * models_.index_high.decode(coder_, limit);
    }
    const std::uint32_t mirrored =
        models_.low_alphabet(output_.next(), size, known).decode_mirrored(coder_);
    models_.mirrored_low.update(mirrored);
    return known + 255 - mirrored;
  }

  HWY_INLINE void read_triple() {
    const std::uint64_t start = coder_.offset();
    Triples triples(output_.next(), output_.size());
    triples.exclude(models_.exclusions.symbols());
    const std::ptrdiff_t distance = output_.next() - triples.decode(coder_);
    if (HWY_UNLIKELY(output_.left() < 3)) {
      throw DataError(ErrorKind::invalid_length, start,
                      "a three-byte sequence runs past the length that the header gives");
    }
    output_.reserve(3);
    std::memcpy(output_.next(), output_.next() - distance, 3);
    output_.advance(3);
    models_.exclusions.after_triple();
  }

  HWY_INLINE void read_single(std::uint32_t flag) {
    Models::Context& context = models_.context_at(output_.next(), output_.size());
    std::uint32_t byte = 0;
    if (flag == order_1_flag) {
      byte = models_.order_1_alphabet(context).decode(coder_);
    } else {
      byte = models_.order_0_alphabet(context).decode(coder_);
      models_.order_0.update(byte);
    }
    context.update(byte);
    output_.reserve(1);
    *output_.next() = static_cast<std::uint8_t>(byte);
    output_.advance(1);
    models_.exclusions.after_single(output_.next(), output_.size());
  }

  RangeDecoder coder_;
  PaddedOutput output_;
  Models& models_;
};

Decoded decode_messages(ByteView payload, std::size_t size) {
  const auto models = std::make_unique<Models>();
  Bytes storage;
  return Reader(payload, size, storage, *models).read_all();
}

}  // namespace
}  // namespace lzcheck::optimized::lzpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::lzpp {

HWY_EXPORT(decode_messages);

Decoded decode(ByteView payload, const Settings& settings) {
  if (payload.size() < header_bytes) {
    throw DataError(ErrorKind::truncated, 8 * payload.size(), "the input ends inside the header");
  }
  std::uint32_t size = 0;
  std::memcpy(&size, payload.data(), header_bytes);
  if (size > max_payload_data) {
    throw DataError(ErrorKind::invalid_length, 0, "the header declares more than 256 MiB of data");
  }
  if (size > settings.max_output) {
    throw DataError(ErrorKind::output_limit, 0,
                    "the header declares more data than the limit of " +
                        std::to_string(settings.max_output) + " bytes");
  }
  return HWY_DYNAMIC_DISPATCH(decode_messages)(payload, size);
}

}  // namespace lzcheck::optimized::lzpp
#endif
