// The entry points for libFuzzer, and for any engine that takes its interface.

#include "fuzz/targets/engine.hpp"
#include "support/samples/draws.hpp"

using namespace lzcheck;

namespace {

const fuzz::Target* target = nullptr;

}  // namespace

extern "C" {

// Weak, because an engine that never calls the custom mutator need not have it.
[[gnu::weak]] std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size,
                                           std::size_t max_size);

int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  target = &fuzz::choose_target(**argv);
  return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::run_or_abort(*target, {data, size});
  return 0;
}

/// A third of the edits are libFuzzer's own, which know what the target has compared.
std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                    unsigned seed) {
  Random random(seed);
  Bytes result;
  if (one_in(3, random)) {
    size = LLVMFuzzerMutate(data, size, max_size);
    if (one_in(2, random)) return size;
    fuzz::Input input = fuzz::Input::parse({data, size});
    target->mutator.mend(input);
    result = input.bytes();
  } else {
    result = fuzz::mutated(target->mutator, {data, size}, max_size, random);
  }
  size = std::min(result.size(), max_size);
  std::copy_n(result.begin(), size, data);
  return size;
}
}
