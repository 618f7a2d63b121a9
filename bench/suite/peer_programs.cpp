#include "bench/suite/peer_programs.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <list>
#include <sstream>

#include "support/io/input_file.hpp"
#include "support/io/system_error.hpp"

namespace lzcheck::bench {
namespace {

/// A regular file that child processes can open, and that nothing can leave behind.
class MemoryFile {
 public:
  explicit MemoryFile(ByteView bytes = {}) : descriptor_(memfd_create("lzcheck-bench", 0)) {
    if (descriptor_ < 0) throw_system_error("create", "a file in memory");
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      if (written < 0) throw_system_error("write", "a file in memory");
      bytes = bytes.subspan(static_cast<std::size_t>(written));
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_;
};

double seconds_of(timeval time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
}

/// Returns CPU seconds. The environment is empty, since GZIP and XZ_OPT would add options.
double run(Program words, const Files& inputs, const std::string& output = "/dev/null") {
  std::list<MemoryFile> files;
  for (const Bytes& input : inputs) words.push_back(files.emplace_back(input).path());
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(), O_WRONLY, 0);
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), &arguments.back());
  posix_spawn_file_actions_destroy(&actions);
  errno = failure;
  if (failure != 0) throw_system_error("start", words[0]);

  int status = 0;
  rusage usage = {};
  if (wait4(child, &status, 0, &usage) < 0) throw_system_error("wait for", words[0]);
  if (status != 0) throw WrongResult(words[0] + " fails");
  return seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
}

/// Adds the CPU time to `seconds`.
Bytes output_of(const Program& program, const Bytes& input, double& seconds) {
  const MemoryFile output;
  seconds += run(program, {input}, output.path());
  return read_file(output.path(), SIZE_MAX);
}

struct RoundTrip {
  Files streams;
  double encoding_seconds = 0;
  double decoding_seconds = 0;
};

RoundTrip round_trip(const Program& encoder, const Program& decoder, const Files& plain) {
  RoundTrip trip;
  for (const Bytes& file : plain) {
    trip.streams.push_back(output_of(encoder, file, trip.encoding_seconds));
    if (output_of(decoder, trip.streams.back(), trip.decoding_seconds) != file) {
      throw WrongResult("the output is wrong");
    }
  }
  return trip;
}

/// `idle_input` is the least that the program takes.
std::function<double(std::int64_t)> timer_of(const Program& program, const Files& inputs,
                                             const Bytes& idle_input) {
  double start_up = run(program, {idle_input});
  for (int again = 0; again < 4; ++again) start_up = std::min(start_up, run(program, {idle_input}));
  return [=](std::int64_t iterations) {
    double seconds = 0;
    for (; iterations > 0; --iterations) {
      const double whole = run(program, inputs);
      seconds += std::max(whole - start_up, whole / 2);  // Tiny inputs would leave only noise.
    }
    return seconds;
  };
}

}  // namespace

bool is_installed(const std::string& name) {
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((folder + "/" + name).c_str(), X_OK) == 0) return true;
  }
  return false;
}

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
