// mutant-runner CODEC framed|payloads|raw MUTANTS NUMBER...
//
// Tries the codec's default vectors on its reference decoder, with each of these mutants switched
// on in turn, and prints the number and `caught`, `survived` or `unreached`. `payloads` leaves out
// the vectors of the container itself, and MUTANTS is the count of all switches.
//
// A first pass notes in which vectors each mutant would change a value. Only those are tried on it,
// the shortest first, in a process of its own.

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <span>

#include "conformance/mutation/testing/switches.hpp"
#include "conformance/registry/coding.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/room.hpp"

namespace lzcheck::mutation {
namespace {

using namespace conformance;

/// Memory that a child process writes and its parent reads. It lasts as long as the program.
template <class Item>
std::span<Item> shared_array(std::size_t size) {
  void* const memory =
      mmap(nullptr, size * sizeof(Item), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return {static_cast<Item*>(memory), size};
}

/// False too if the work crashes, throws, or takes too much time or memory.
bool succeeds_in_a_child(const std::function<bool()>& work) {
  const pid_t child = fork();
  if (child < 0) throw UsageError("cannot start a process");
  if (child == 0) {
    const rlimit memory = {4096 * mebibyte, 4096 * mebibyte};
    const rlimit no_core = {0, 0};
    setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CORE, &no_core);
    try {
      _exit(work() ? 0 : 1);
    } catch (const std::exception&) {
      _exit(1);
    }
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status == 0;
}

/// After so much processor time from now, the process dies.
void limit_time(std::clock_t ticks) {
  const itimerval limit = {{}, {ticks / CLOCKS_PER_SEC, ticks % CLOCKS_PER_SEC}};
  setitimer(ITIMER_PROF, &limit, nullptr);
}

class MutantRunner {
 public:
  MutantRunner(const Codec& codec, std::string_view mode, std::size_t mutants)
      : codec_(codec), vectors_(vectors_of(codec, {mode == "raw"})), mutants_(mutants) {
    std::erase_if(vectors_, [&](const Vector& vector) {
      return vector.level == Level::may ||
             (mode == "payloads" && family_of(vector.id) == "container");
    });
    std::ranges::stable_sort(vectors_, {}, [](const Vector& vector) {
      return vector.stream.size() + vector.output.size();
    });
    effects_ = shared_array<std::uint8_t>(vectors_.size() * mutants);
    ticks_ = shared_array<std::clock_t>(vectors_.size());
    if (!note_effects()) throw UsageError("with no mutant switched on, the decoder fails a vector");
  }

  std::string_view fate_of(std::size_t mutant) const {
    const auto effect = [&](std::size_t vector) { return effects_[vector * mutants_ + mutant]; };
    std::vector<std::size_t> affected;
    bool is_reached = false;
    for (std::size_t i = 0; i < vectors_.size(); ++i) {
      is_reached = is_reached || effect(i) != 0;
      if ((effect(i) & changes_a_value) != 0) affected.push_back(i);
    }
    if (!is_reached) return "unreached";
    const bool survives = succeeds_in_a_child([&] {
      active = mutant;
      return std::ranges::all_of(affected, [&](std::size_t i) {
        limit_time(CLOCKS_PER_SEC / 5 + 20 * ticks_[i]);
        return meets(vectors_[i]);
      });
    });
    return survives ? "survived" : "caught";
  }

 private:
  /// Each vector has a process of its own, since a table that is built on first use would show its
  /// switches to the first vector only.
  bool note_effects() const {
    for (std::size_t i = 0; i < vectors_.size(); ++i) {
      const bool is_met = succeeds_in_a_child([&] {
        effects = &effects_[i * mutants_];
        const bool result = meets(vectors_[i]);
        ticks_[i] = std::clock();
        return result;
      });
      if (!is_met) return false;
    }
    return true;
  }

  /// Nothing for an invalid stream. Throws std::length_error if the output passes its limit.
  std::optional<Decoded> decode(const Vector& vector, ByteView stream, std::uint64_t limit) const {
    Coding coding = {Side::reference, vector.has(Flag::raw), 1, vector.settings()};
    coding.settings.max_output = limit;
    try {
      return decompress(codec_, stream, coding);
    } catch (const DataError& error) {
      if (error.kind() == ErrorKind::output_limit) throw std::length_error(error.what());
      return std::nullopt;
    }
  }

  /// As `verify` judges an adapter that declares `consumed` and `exact-output`.
  bool meets(const Vector& vector) const {
    const Bytes stream = vector.stream.bytes();
    if (vector.expect == Expect::reject) return !decode(vector, stream, room_to_decode(vector));
    const Bytes data = vector.output.bytes();
    const std::optional<Decoded> decoded = decode(vector, stream, data.size());
    if (!decoded || decoded->data != data || decoded->consumed != stream.size() - vector.trailing)
      return false;
    if (data.empty() || data.size() > 4 * kibibyte) return true;
    try {
      return !decode(vector, stream, data.size() - 1);
    } catch (const std::length_error&) {
      return true;
    }
  }

  const Codec& codec_;
  std::vector<Vector> vectors_;
  std::size_t mutants_;
  std::span<std::uint8_t> effects_;  ///< For each vector, for each mutant.
  std::span<std::clock_t> ticks_;    ///< For each vector.
};

}  // namespace

int run_mutants(int count, char** words) {
  try {
    const std::vector<std::string> arguments(words + 1, words + count);
    const MutantRunner runner(find_codec(arguments.at(0)), arguments.at(1),
                              std::stoul(arguments.at(2)));
    close(STDERR_FILENO);  // The mutants' last words are of no interest.
    for (const std::string& number : std::span(arguments).subspan(3))
      fmt::print("{} {}\n", number, runner.fate_of(std::stoul(number)));
    return 0;
  } catch (const std::exception& error) {
    fmt::print("mutant-runner: {}\n", error.what());
    return 2;
  }
}

}  // namespace lzcheck::mutation
