// The decoder of docs/formats/difflz.md.
//
// The format codes one difference for every byte, and most of them are zero. HalvingModel decodes a
// run of zeros in a tight loop, with one division each and no search for the symbol. The run is
// then copied as one ordinary match, 32 bytes at a time, instead of being XORed byte by byte.
#include "optimized/difflz/decode.hpp"

#include <string>

#include "lzcheck/error.hpp"
#include "optimized/difflz/format.hpp"
#include "optimized/range/padded_output.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/difflz/decode.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"
#include "optimized/range/halving_model-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::difflz::HWY_NAMESPACE {
namespace {

using optimized::HWY_NAMESPACE::copy_match;
using optimized::HWY_NAMESPACE::HalvingModel;

static_assert(PaddedOutput::zeros_needed_until >= window);

[[noreturn]] HWY_NOINLINE void refuse_displacement(std::size_t distance, bool ends_in_zero,
                                                   std::uint64_t offset) {
  if (ends_in_zero) {
    throw DataError(ErrorKind::invalid_symbol, offset, "a displacement's last component is 0");
  }
  throw DataError(ErrorKind::distance_too_far, offset,
                  "a displacement of " + std::to_string(distance) + " reaches outside " +
                      (distance > window ? "the window" : "the data"));
}

[[noreturn]] HWY_NOINLINE void refuse_output(std::size_t limit, std::uint64_t offset) {
  throw DataError(ErrorKind::output_limit, offset,
                  "the output would exceed the limit of " + std::to_string(limit) + " bytes");
}

/// Every method is inlined, so that the members live in registers. The models, which are arrays,
/// belong to the caller for the same reason.
class Decoder {
 public:
  HWY_INLINE Decoder(ByteView payload, std::size_t limit, Bytes& storage, HalvingModel& second,
                     HalvingModel& data)
      : coder_(payload, 0), output_(storage, limit, 2), second_(second), data_(data) {}

  /// A phrase continues past a mismatch that follows at least `continue_after` zeros.
  HWY_INLINE Decoded with_overrun(HalvingModel& first, std::size_t continue_after) {
    while (true) {
      const std::size_t distance = displacement(read(first));
      HalvingModel::Run run = {};
      do {
        run = copy_run(distance);
        if (HWY_UNLIKELY(run.symbol == end_symbol)) return finish();
        put_difference(distance, run.symbol);
      } while (run.zeros >= continue_after);
    }
  }

  HWY_INLINE Decoded without_overrun() {
    HalvingModel::Run run = read(data_);
    while (run.symbol != end_symbol) {
      const std::size_t distance = displacement(run);
      run = copy_run(distance);
      if (run.zeros > 0) continue;
      if (HWY_UNLIKELY(run.symbol == end_symbol)) {
        throw DataError(ErrorKind::invalid_symbol, run.offset,
                        "the end-of-file symbol follows a displacement");
      }
      put_difference(distance, run.symbol);
      run = read(data_);
    }
    return finish();
  }

 private:
  /// Reads one symbol, even if it is zero, as a run with no zeros before it.
  HWY_INLINE HalvingModel::Run read(HalvingModel& model) {
    const std::uint64_t offset = coder_.offset();
    return {0, model.decode(coder_), offset};
  }

  /// Reads the rest of a displacement whose first component is `run.symbol`, and checks it.
  HWY_INLINE std::size_t displacement(HalvingModel::Run run) {
    const std::size_t first = run.symbol;
    const std::size_t last = first < first_far ? first : second_.decode(coder_);
    const std::size_t distance = first < first_far ? first : first % first_far + last * first_far;
    // The last byte of the output's padding is the zero that stands before the data.
    if (HWY_UNLIKELY(last == 0 || distance > std::min<std::size_t>(window, output_.size() + 1))) {
      refuse_displacement(distance, last == 0, run.offset);
    }
    return distance;
  }

  /// Zeros are counted first and copied afterwards, as one match.
  HWY_INLINE HalvingModel::Run copy_run(std::size_t distance) {
    const HalvingModel::Run run = data_.decode_run(coder_, output_.left());
    reserve(run.zeros);
    copy_match(output_.next(), distance, run.zeros);
    output_.advance(run.zeros);
    return run;
  }

  HWY_INLINE void put_difference(std::size_t distance, std::uint32_t difference) {
    reserve(1);
    *output_.next() = static_cast<std::uint8_t>(*(output_.next() - distance) ^ difference);
    output_.advance(1);
  }

  HWY_INLINE void reserve(std::size_t count) {
    if (HWY_UNLIKELY(count > output_.left())) {
      refuse_output(output_.size() + output_.left(), coder_.offset());
    }
    output_.reserve(count);
  }

  HWY_INLINE Decoded finish() {
    const std::size_t consumed = coder_.finish();
    return {output_.release(), consumed};
  }

  RangeDecoder coder_;
  PaddedOutput output_;
  HalvingModel& second_;
  HalvingModel& data_;
};

Decoded decode_payload(DifflzVariant variant, ByteView payload, std::size_t limit) {
  HalvingModel first(256);
  HalvingModel second(128);
  HalvingModel data(257);
  Bytes storage;
  Decoder decoder(payload, limit, storage, second, data);
  if (variant == DifflzVariant::no_overrun) return decoder.without_overrun();
  return decoder.with_overrun(first, variant == DifflzVariant::vq ? zeros_to_continue : SIZE_MAX);
}

}  // namespace
}  // namespace lzcheck::optimized::difflz::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::difflz {

HWY_EXPORT(decode_payload);

Decoded decode(DifflzVariant variant, ByteView payload, const Settings& settings) {
  const std::size_t limit = std::min<std::uint64_t>(settings.max_output, max_payload_data);
  return HWY_DYNAMIC_DISPATCH(decode_payload)(variant, payload, limit);
}

}  // namespace lzcheck::optimized::difflz
#endif
