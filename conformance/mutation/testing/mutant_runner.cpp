// mutant-runner fates|catches CODEC framed|payloads|raw MUTANTS NUMBER...
//
// Tries the codec's default vectors on its reference decoder, with each of these mutants switched
// on in turn, and prints the number and `caught`, `survived` or `unreached`. `payloads` leaves out
// the vectors of the container itself, and MUTANTS is the count of all switches. For `catches` it
// tries only the vectors under 256 KiB, and prints the ids of the first few cases that catch the
// mutant.
//
// A first pass notes in which vectors each mutant would change a value. Only those are tried on it,
// the shortest first, in a process of its own.

#include <fmt/format.h>
#include <fmt/ranges.h>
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
#include "conformance/runner/cases/decoder_cases.hpp"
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
  MutantRunner(const Codec& codec, std::string_view mode, std::size_t mutants,
               std::uint64_t size_limit)
      : codec_(codec), vectors_(vectors_of(codec, {mode == "raw"})), mutants_(mutants) {
    std::erase_if(vectors_, [&](const Vector& vector) {
      return vector.level == Level::may ||
             std::max(vector.stream.size(), vector.output.size()) >= size_limit ||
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
    bool is_reached = false;
    for (std::size_t i = 0; i < vectors_.size(); ++i)
      is_reached = is_reached || effect(mutant, i) != 0;
    if (!is_reached) return "unreached";
    return next_catch(mutant, 0) ? "caught" : "survived";
  }

  std::vector<std::string> catches_of(std::size_t mutant) const {
    // Where there are few vectors, all of them are among the quick cases anyway.
    const std::size_t most = vectors_.size() > 300 ? 8 : 1;
    std::vector<std::string> ids;
    for (std::size_t first = 0; ids.size() < most;) {
      const std::optional<Place> place = next_catch(mutant, first);
      if (!place) break;
      const std::string& id = vectors_[place->vector].id;
      ids.push_back(place->has_exact_room ? variant_id(id, "exact-output") : id);
      if (!place->has_ended) break;  // A mutant that runs on for ever is dear to try.
      first = place->vector + 1 + ids.size() * ids.size();  // Neighbours are often alike.
    }
    return ids;
  }

 private:
  struct Place {
    std::size_t vector;
    bool has_exact_room = false;
    bool has_ended = false;
  };

  std::uint8_t effect(std::size_t mutant, std::size_t vector) const {
    return effects_[vector * mutants_ + mutant];
  }

  std::optional<Place> next_catch(std::size_t mutant, std::size_t first) const {
    const bool survives = succeeds_in_a_child([&] {
      active = mutant;
      for (std::size_t i = first; i < vectors_.size(); ++i) {
        if ((effect(mutant, i) & changes_a_value) == 0) continue;
        limit_time(CLOCKS_PER_SEC / 10 + 20 * ticks_[i]);
        place_ = {i};
        place_.has_exact_room = meets(vectors_[i], room_to_decode(vectors_[i]));
        if (place_.has_exact_room && meets_exact_room(vectors_[i])) continue;
        place_.has_ended = true;
        return false;
      }
      return true;
    });
    return survives ? std::nullopt : std::optional(place_);
  }

  /// Each vector has a process of its own, since a table that is built on first use would show its
  /// switches to the first vector only.
  bool note_effects() const {
    for (std::size_t i = 0; i < vectors_.size(); ++i) {
      const bool is_met = succeeds_in_a_child([&] {
        effects = &effects_[i * mutants_];
        const bool result =
            meets(vectors_[i], room_to_decode(vectors_[i])) && meets_exact_room(vectors_[i]);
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

  /// As `verify` judges an adapter that declares `consumed`.
  bool meets(const Vector& vector, std::uint64_t room) const {
    const Bytes stream = vector.stream.bytes();
    const std::optional<Decoded> decoded = decode(vector, stream, room);
    if (vector.expect == Expect::reject) return !decoded;
    return decoded && decoded->data == vector.output.bytes() &&
           decoded->consumed == stream.size() - vector.trailing;
  }

  /// The variant `exact-output`, which a short vector is enough for.
  bool meets_exact_room(const Vector& vector) const {
    const std::uint64_t size = vector.output.size();
    if (vector.expect == Expect::reject || size > 4 * kibibyte) return true;
    if (!meets(vector, size)) return false;
    if (size == 0) return true;
    try {
      return !decode(vector, vector.stream.bytes(), size - 1);
    } catch (const std::length_error&) {
      return true;
    }
  }

  const Codec& codec_;
  std::vector<Vector> vectors_;
  std::size_t mutants_;
  std::span<std::uint8_t> effects_;                ///< For each vector, for each mutant.
  std::span<std::clock_t> ticks_;                  ///< For each vector.
  Place& place_ = shared_array<Place>(1).front();  ///< Where the latest child was when it ended.
};

}  // namespace

int run_mutants(int count, char** words) {
  try {
    const std::vector<std::string> arguments(words + 1, words + count);
    const bool lists = arguments.at(0) == "catches";
    const MutantRunner runner(find_codec(arguments.at(1)), arguments.at(2),
                              std::stoul(arguments.at(3)), lists ? 256 * kibibyte : UINT64_MAX);
    close(STDERR_FILENO);  // The mutants' last words are of no interest.
    for (const std::string& number : std::span(arguments).subspan(4)) {
      const std::size_t mutant = std::stoul(number);
      if (lists) {
        fmt::print("{} {}\n", number, fmt::join(runner.catches_of(mutant), " "));
      } else {
        fmt::print("{} {}\n", number, runner.fate_of(mutant));
      }
    }
    return 0;
  } catch (const std::exception& error) {
    fmt::print("mutant-runner: {}\n", error.what());
    return 2;
  }
}

}  // namespace lzcheck::mutation
