#include "bench/subject/subject_benchmarks.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "bench/tracker/sibling_program.hpp"
#include "conformance/registry/coding.hpp"
#include "conformance/subjects/subject_spec.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/exit_status.hpp"
#include "support/process/process.hpp"
#include "support/process/process_tree.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::bench {
namespace {

using namespace conformance;
using Kind = SubjectSpec::Kind;

/// The level of our own encoder that a subject of unknown level is compared with.
constexpr int usual_level = 6;

/// A subject, and the processes that it keeps alive.
struct Running {
  Running(const SubjectChoice& choice, Task task, const std::string& command) {
    const bool is_adapter = !choice.adapter.empty();
    const Kind kind = is_adapter             ? Kind::adapter
                      : task == Task::encode ? Kind::encoder
                                             : Kind::decoder;
    const Processes others = is_adapter ? children_of(getpid()) : Processes{};
    subject = start_subject({kind, command},
                            {choice.codec, choice.raw && choice.codec->uses_container()});
    if (is_adapter) processes = children_of(getpid());
    std::erase_if(processes, [&](pid_t id) { return std::ranges::count(others, id) > 0; });
  }

  double cpu_seconds() const { return cpu_seconds_of_children() + cpu_seconds_of(processes); }

  std::unique_ptr<Subject> subject;
  Processes processes;
};

const std::string& command_for(const SubjectChoice& choice, Task task) {
  if (!choice.adapter.empty()) return choice.adapter;
  return task == Task::encode ? choice.encoder : choice.decoder;
}

std::string noting_peak_memory(const std::string& command, const std::string& file) {
  return fmt::format("({}\n) && exec {} {}", command,
                     shell_quoted(tracker::sibling_program("lzcheck-peak-memory")),
                     shell_quoted(file));
}

std::string failure_of(const Reply& reply) {
  if (reply.ending == Ending::timeout) return "the subject runs out of time; see --timeout";
  if (reply.ending == Ending::full) return "the subject writes far too much";
  std::string failure = "the subject fails";
  if (reply.exit_code || reply.signal)
    failure += " with " + describe({reply.exit_code, reply.signal});
  const std::string said = reply.message.substr(0, reply.message.find_last_not_of('\n') + 1);
  return said.empty() ? failure : failure + ": " + said;
}

/// One task of a subject, on some files. Its functions throw WrongResult.
class Workload {
 public:
  Workload(const SubjectChoice& choice, Task task, const Files& plain)
      : choice_(choice), task_(task), plain_(plain) {
    for (const Bytes& file : plain) {
      inputs_.emplace_back(task == Task::encode ? file : compress(*choice.codec, file, coding()));
    }
  }

  /// Starts the subject afresh, so that its peak memory is that of this work alone.
  CheckedRun check() {
    const ScratchFolder folder;
    const std::string peak_file = folder.path() + "/peak";
    const std::string& command = command_for(choice_, task_);
    const Running fresh(choice_, task_,
                        choice_.adapter.empty() ? noting_peak_memory(command, peak_file) : command);
    CheckedRun facts = {.plain_bytes = total_size(plain_), .compressed_bytes = 0};
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      const double before = fresh.cpu_seconds();
      const Bytes& output = checked_.emplace_back(code(*fresh.subject, i));
      facts.seconds += fresh.cpu_seconds() - before;
      if (!is_right(output, plain_[i])) throw WrongResult("the output is wrong");
      *facts.compressed_bytes += task_ == Task::encode ? output.size() : inputs_[i].size();
      std::uint64_t kibibytes = 0;
      std::ifstream(peak_file) >> kibibytes;
      const std::uint64_t peak =
          std::max<std::uint64_t>(kibibytes * kibibyte, peak_bytes_of(fresh.processes));
      if (peak > facts.peak_memory.value_or(0)) facts.peak_memory = peak;
    }
    return facts;
  }

  /// Every output is checked, so a subject cannot gain speed by going wrong after the first run.
  double run(const Running& running, std::int64_t iterations) const {
    const double before = running.cpu_seconds();
    for (; iterations > 0; --iterations) {
      for (std::size_t i = 0; i < inputs_.size(); ++i) {
        const Bytes output = code(*running.subject, i);
        if (output != checked_[i] && !is_right(output, plain_[i])) {
          throw WrongResult("the subject's output is right at first, but not every time");
        }
      }
    }
    return running.cpu_seconds() - before;
  }

 private:
  Coding coding() const { return {.raw = choice_.raw}; }

  Bytes code(Subject& subject, std::size_t file) const {
    CallOptions call;
    if (task_ == Task::encode && !choice_.adapter.empty()) call.level = choice_.level;
    // A library that decodes in one shot has to be told the size.
    if (task_ == Task::decode && subject.capabilities().exact_output) {
      call.buffer = plain_[file].size();
    }
    Bytes output;
    MemorySink sink(output);
    const std::uint64_t limit = (task_ == Task::encode ? 4 : 1) * plain_[file].size() + mebibyte;
    const Reply reply =
        subject.run({task_, inputs_[file], {}, call, limit, Seconds(choice_.timeout)}, sink);
    if (reply.ending == Ending::accept) return output;
    const int code = reply.exit_code.value_or(0);
    if (code == 126 || code == 127) throw UsageError(failure_of(reply));
    throw WrongResult(failure_of(reply));
  }

  bool is_right(const Bytes& output, const Bytes& plain) const try {
    if (task_ == Task::decode) return output == plain;
    const Decoded decoded = decompress(*choice_.codec, output, coding());
    return decoded.consumed == output.size() && decoded.data == plain;
  } catch (const DataError& error) {
    throw WrongResult("the subject writes an invalid stream: " + error.describe());
  }

  SubjectChoice choice_;
  Task task_;
  const Files& plain_;
  std::vector<Content> inputs_;
  Files checked_;  ///< The outputs of check().
};

/// Null if the subject does not do this task.
std::shared_ptr<const Running> start_for(const SubjectChoice& choice, Task task) {
  if (command_for(choice, task).empty()) return nullptr;
  auto running = std::make_shared<const Running>(choice, task, command_for(choice, task));
  const Capabilities& can = running->subject->capabilities();
  if (!choice.adapter.empty() && choice.level &&
      std::ranges::count(can.levels, *choice.level) == 0) {
    throw UsageError(fmt::format("the adapter does not declare level {}", *choice.level));
  }
  return (task == Task::encode ? can.encode : can.decode) ? running : nullptr;
}

/// The first of our benchmarks that has one of `names`, and its own peers.
std::vector<std::string> peers_among(const std::vector<Benchmark>& all,
                                     const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    const auto ours = std::ranges::find(all, name, &Benchmark::name);
    if (ours == all.end()) continue;
    std::vector<std::string> peers = ours->peers;
    peers.insert(peers.begin(), name);
    return peers;
  }
  return {};
}

Benchmark benchmark_of(const SubjectChoice& choice, Task task, const DataSet& data,
                       const std::shared_ptr<const Running>& running,
                       const std::vector<Benchmark>& all) {
  const auto name = [&](std::optional<int> level, std::string_view implementation) {
    const bool encodes = task == Task::encode;
    return fmt::format("{}/{}{}/{}/{}", encodes ? "encode" : "decode", choice.codec->name,
                       encodes && level ? fmt::format(":{}", *level) : "", implementation,
                       data.name);
  };
  const auto prepare = [choice, task, running, files = data.files] {
    const auto workload = std::make_shared<Workload>(choice, task, files.get());
    return Job{workload->check(),
               [=](std::int64_t times) { return workload->run(*running, times); }};
  };
  return {name(choice.level, "subject"), prepare,
          peers_among(all, {name(choice.level, "lzcheck"), name({}, "lzcheck"),
                            name(usual_level, "lzcheck")})};
}

}  // namespace

void add_subject_benchmarks(std::vector<Benchmark>& all, const std::vector<DataSet>& data_sets,
                            const SubjectChoice& choice) {
  for (const Task task : {Task::encode, Task::decode}) {
    const std::shared_ptr<const Running> running = start_for(choice, task);
    if (running == nullptr) continue;
    for (const DataSet& data : data_sets)
      all.push_back(benchmark_of(choice, task, data, running, all));
  }
}

}  // namespace lzcheck::bench
