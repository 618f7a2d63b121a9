#include "bench/suite/job.hpp"

#include <algorithm>
#include <ctime>

#include "bench/suite/machine.hpp"
#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::bench {
namespace {

double seconds_on(Timer timer) {
  timespec time = {};
  clock_gettime(timer == Timer::cpu ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

/// `compressed_bytes` is the size of the output.
CheckedRun checked_run(const Coder& coder, const Files& inputs, const Files& plain,
                       const Check& check, Timer timer) try {
  CheckedRun facts = {.plain_bytes = total_size(plain), .compressed_bytes = 0};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    Bytes output(plain[i].size() / 2 * 3);  // Resident already, so that it is not counted.
    output.clear();
    MemorySink sink(output);
    const auto code = [&] {
      const double start = seconds_on(timer);
      coder(inputs[i], sink);
      facts.seconds += seconds_on(timer) - start;
    };
    // Asking the kernel takes far longer than coding a small file, so a few stand for them all.
    if (i < 32 || plain[i].size() >= 64 * kibibyte) {
      facts.peak_memory = std::max(facts.peak_memory, peak_memory_of(code));
    } else {
      code();
    }
    if (!check(plain[i], output)) throw WrongResult("the output is wrong");
    *facts.compressed_bytes += output.size();
  }
  return facts;
} catch (const DataError& error) {
  throw WrongResult(error.describe());
}

Job checked_job(const Coder& coder, const Files& inputs, const Files& plain, const Check& check,
                Timer timer) {
  return {checked_run(coder, inputs, plain, check, timer),
          [coder, &inputs, timer](std::int64_t iterations) {
            NullSink sink;
            const double start = seconds_on(timer);
            for (; iterations > 0; --iterations) {
              for (const Bytes& input : inputs) coder(input, sink);
            }
            return seconds_on(timer) - start;
          }};
}

}  // namespace

Preparation at_simd_level(const std::string& level, const Preparation& prepare) {
  return [=](const Files& plain) {
    const optimized::ScopedSimdLevel while_checked(level);
    Job job = prepare(plain);
    job.run = [level, run = job.run](std::int64_t iterations) {
      const optimized::ScopedSimdLevel while_timed(level);
      return run(iterations);
    };
    return job;
  };
}

Job encoding_job(const Coder& encode, const Files& plain, const Check& check, Timer timer) {
  return checked_job(encode, plain, plain, check, timer);
}

Job decoding_job(const Coder& decode, const Files& streams, const Files& plain, Timer timer) {
  Job job = checked_job(decode, streams, plain, std::ranges::equal, timer);
  job.facts.compressed_bytes = total_size(streams);
  return job;
}

Job summing_job(const Coder& sum, const Files& plain, const Check& check) {
  Job job = checked_job(sum, plain, plain, check, Timer::cpu);
  job.facts.compressed_bytes.reset();
  return job;
}

}  // namespace lzcheck::bench
