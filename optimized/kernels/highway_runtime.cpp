#include <hwy/targets.h>

// Highway is header-only except for these three functions. Defining them here lets the linker drop
// libhwy.so, whose version 1.0.3 calibrates a timer as it loads. That adds some milliseconds to
// every start, and uses RDTSCP, on which valgrind 3.19 stops a program on some processors.
// The build leaves this file out for other versions.

#if HWY_ARCH_X86_64
#include <cpuid.h>
#else
#include <sys/auxv.h>
#endif

#include <atomic>

namespace hwy {
namespace {

#if HWY_ARCH_X86_64

struct Leaf {
  Leaf(unsigned leaf, unsigned subleaf) { __get_cpuid_count(leaf, subleaf, &a, &b, &c, &d); }

  unsigned a = 0;
  unsigned b = 0;
  unsigned c = 0;
  unsigned d = 0;
};

bool has(unsigned features, unsigned wanted) { return (features & wanted) == wanted; }

/// XCR0: the registers that the system saves. __builtin_cpu_supports() would ask too, but it runs
/// CPUID before main(), which is slow in a virtual machine.
unsigned saved_registers(const Leaf& basic) {
  unsigned low = 0;
  if (has(basic.c, bit_OSXSAVE)) asm volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
}

/// The targets of simd_level.cpp, each with the features that Highway compiles it for.
int64_t detect_targets() {
  constexpr unsigned xmm_and_ymm = 0x06;
  constexpr unsigned masks_and_zmm = 0xE0;
  const Leaf basic(1, 0);
  const Leaf extended(7, 0);
  const bool sse4 = has(basic.c, bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_PCLMUL | bit_AES);
  const bool avx2 = sse4 && has(saved_registers(basic), xmm_and_ymm) &&
                    has(basic.c, bit_AVX | bit_FMA | bit_F16C) &&
                    has(extended.b, bit_AVX2 | bit_BMI | bit_BMI2) &&
                    has(Leaf(0x80000001, 0).c, bit_LZCNT);
  const bool avx512 = avx2 && has(saved_registers(basic), masks_and_zmm) &&
                      has(extended.b, bit_AVX512F | bit_AVX512VL | bit_AVX512DQ | bit_AVX512BW) &&
                      has(extended.c, bit_VPCLMULQDQ | bit_AVX512VBMI | bit_AVX512VBMI2 | bit_VAES |
                                          bit_AVX512VNNI | bit_AVX512BITALG | bit_AVX512VPOPCNTDQ);
  return HWY_SCALAR | HWY_EMU128 | (sse4 ? HWY_SSE4 : 0) | (avx2 ? HWY_AVX2 : 0) |
         (avx512 ? HWY_AVX3_DL : 0);
}

#else

/// Highway compiles its NEON target with the cryptographic extension, which some processors lack.
int64_t detect_targets() {
  return HWY_SCALAR | HWY_EMU128 | ((getauxval(AT_HWCAP) & HWCAP_AES) != 0 ? HWY_NEON : 0);
}

#endif

std::atomic<int64_t> forced_targets = 0;

}  // namespace

int64_t SupportedTargets() {
  static const int64_t detected = detect_targets();
  const int64_t forced = forced_targets;
  return forced != 0 ? forced : detected;
}

void SetSupportedTargetsForTest(int64_t targets) {
  forced_targets = targets;
  GetChosenTarget().DeInit();
}

ChosenTarget& GetChosenTarget() {
  static ChosenTarget chosen;
  return chosen;
}

}  // namespace hwy
