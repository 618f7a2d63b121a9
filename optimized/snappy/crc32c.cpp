// CRC-32C by folding, as for CRC-32. With wide carry-less multiplication that outruns the
// processor's own CRC instruction, which takes only eight bytes at a time.
#include "optimized/snappy/crc32c.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/snappy/crc32c.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/crc-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::snappy::HWY_NAMESPACE {

std::uint32_t castagnoli_remainder(ByteView bytes) {
  return optimized::HWY_NAMESPACE::crc_remainder<CrcPolynomial<0x82F63B78>>(bytes, ~0U);
}

}  // namespace lzcheck::optimized::snappy::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::snappy {
HWY_EXPORT(castagnoli_remainder);

std::uint32_t crc32c(ByteView bytes) { return ~HWY_DYNAMIC_DISPATCH(castagnoli_remainder)(bytes); }

std::uint32_t masked_crc32c(ByteView bytes) { return std::rotl(crc32c(bytes), 17) + 0xA282EAD8; }

}  // namespace lzcheck::optimized::snappy
#endif
