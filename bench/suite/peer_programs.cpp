#include "bench/suite/peer_programs.hpp"

#include <algorithm>

#include "support/process/run_on_files.hpp"

namespace lzcheck::bench {
namespace {

ProgramRun run(const Program& program, const Files& inputs, bool keep_output) {
  ProgramRun done = run_on_files(program, inputs, keep_output);
  if (!done.succeeded) throw WrongResult(program[0] + " fails");
  return done;
}

double seconds_of(const Program& program, const Files& inputs) {
  return run(program, inputs, false).cpu_seconds;
}

struct RoundTrip {
  Files streams;
  double encoding_seconds = 0;
  double decoding_seconds = 0;
};

RoundTrip round_trip(const Program& encoder, const Program& decoder, const Files& plain) {
  RoundTrip trip;
  for (const Bytes& file : plain) {
    const ProgramRun encoded = run(encoder, {file}, true);
    const ProgramRun decoded = run(decoder, {encoded.output}, true);
    if (decoded.output != file) throw WrongResult("the output is wrong");
    trip.streams.push_back(encoded.output);
    trip.encoding_seconds += encoded.cpu_seconds;
    trip.decoding_seconds += decoded.cpu_seconds;
  }
  return trip;
}

/// `idle_input` is the program's smallest valid input, on which its start-up time is measured.
std::function<double(std::int64_t)> timer_of(const Program& program, const Files& inputs,
                                             const Bytes& idle_input) {
  double start_up = seconds_of(program, {idle_input});
  for (int again = 0; again < 4; ++again)
    start_up = std::min(start_up, seconds_of(program, {idle_input}));
  return [=](std::int64_t iterations) {
    double seconds = 0;
    for (; iterations > 0; --iterations) {
      const double whole = seconds_of(program, inputs);
      seconds += std::max(whole - start_up, whole / 2);  // Tiny inputs would leave only noise.
    }
    return seconds;
  };
}

}  // namespace

Job program_encoding_job(const Program& encoder, const Program& decoder, const Files& plain) {
  const RoundTrip trip = round_trip(encoder, decoder, plain);
  return {{total_size(plain), total_size(trip.streams), {}, trip.encoding_seconds},
          timer_of(encoder, plain, {0})};
}

Job program_decoding_job(const Program& encoder, const Program& decoder, const Files& plain) {
  const RoundTrip trip = round_trip(encoder, decoder, plain);
  return {{total_size(plain), total_size(trip.streams), {}, trip.decoding_seconds},
          timer_of(decoder, trip.streams, round_trip(encoder, decoder, {{0}}).streams[0])};
}

}  // namespace lzcheck::bench
