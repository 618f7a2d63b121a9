#include "bench/tracker/history_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "bench/tracker/json_text.hpp"
#include "support/io/descriptor.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/io/system_error.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::tracker {
namespace {

using Json = nlohmann::json;

constexpr int schema = 1;

/// The system drops the lock however its holder ends, so none is ever left behind.
class LockedFile {
 public:
  enum class Use { read, append };

  LockedFile(const std::string& path, Use use)
      : path_(path),
        descriptor_(open(path.c_str(),
                         O_CLOEXEC | (use == Use::read ? O_RDONLY : O_WRONLY | O_APPEND | O_CREAT),
                         0666)) {
    if (descriptor_.get() < 0) throw_system_error(use == Use::read ? "read" : "write", path);
    while (flock(descriptor_.get(), use == Use::read ? LOCK_SH : LOCK_EX) != 0) {
      if (errno != EINTR) throw_system_error("lock", path);
    }
  }

  Bytes read() const { return read_file(path_, max_results_size); }

  void append(std::string_view text) {
    write_all(descriptor_.get(), as_bytes(text), path_);
    if (fsync(descriptor_.get()) != 0) throw_system_error("write", path_);
  }

 private:
  std::string path_;
  Descriptor descriptor_;
};

std::string line_of(const Record& record) {
  Json benchmarks = Json::array();
  for (const RecordedBenchmark& benchmark : record.benchmarks) {
    Json& entry = benchmarks.emplace_back(Json{{"name", benchmark.name}});
    if (benchmark.seconds) entry["seconds"] = *benchmark.seconds;
    if (benchmark.per_thread) entry["per_thread"] = true;
    if (!benchmark.sizes.empty()) entry["sizes"] = benchmark.sizes;
  }
  return fmt::format(R"({{"schema":{},"commit":{},"date":{},"machine":{},"benchmarks":{}}})",
                     schema, Json(record.commit).dump(), Json(record.date).dump(),
                     Json(record.machine).dump(), benchmarks.dump()) +
         "\n";
}

std::optional<Record> record_in(const Json& json) try {
  if (json.at("schema") != schema || !json.at("benchmarks").is_array()) return std::nullopt;
  Record record = {json.at("commit"), json.value("date", "")};
  record.machine = json.value("machine", record.machine);
  for (const Json& entry : json.at("benchmarks")) {
    RecordedBenchmark benchmark = {entry.at("name")};
    benchmark.sizes = entry.value("sizes", benchmark.sizes);
    benchmark.per_thread = entry.value("per_thread", false);
    if (entry.contains("seconds")) benchmark.seconds = entry["seconds"].get<double>();
    if (benchmark.seconds.value_or(1) <= 0) return std::nullopt;
    record.benchmarks.push_back(std::move(benchmark));
  }
  return record;
} catch (const Json::exception&) {
  return std::nullopt;
}

/// A part of a JSON object is never valid JSON, so a line that was cut short cannot pass for whole.
Json parse_line(const std::string& line) try {
  return Json::parse(as_strict_json(line), nullptr, false);
} catch (const UsageError&) {
  return nullptr;
}

History parse_history(const std::string& path, ByteView bytes) {
  History history;
  bool has_foreign_line = false;
  std::size_t number = 0;
  for (const std::string& line : trimmed_lines(bytes)) {
    ++number;
    if (line.empty()) continue;
    const Json json = parse_line(line);
    if (json.contains("schema") && json["schema"].is_number() && json["schema"] > schema) {
      throw UsageError(fmt::format("line {} of {} has schema {}, which needs a newer lzcheck",
                                   number, path, json["schema"].dump()));
    }
    if (std::optional<Record> record = record_in(json)) {
      history.records.push_back(std::move(*record));
    } else {
      history.damaged_lines.push_back(number);
      has_foreign_line = has_foreign_line || !json.is_discarded() || !line.starts_with('{');
    }
  }
  if (history.records.empty() && has_foreign_line) {
    throw UsageError(path + " is not a history: no line of it is a run (results go after --add)");
  }
  return history;
}

}  // namespace

Record record_of(const BenchmarkFile& file, const std::string& commit, TimeClock clock,
                 const std::vector<std::string>& size_counters) {
  require_clock(file, clock);
  const auto context = [&file](const std::string& key) {
    return file.context.contains(key) ? file.context.at(key) : "";
  };
  Record record = {commit.empty() ? context("commit") : printable(commit), context("date")};
  // Beside a third party's codec, `bench run` still names the commit of lzcheck.
  const bool has_subject = std::ranges::any_of(file.benchmarks, [](const BenchmarkResult& result) {
    return result.name.find("/subject/") != std::string::npos;
  });
  if (commit.empty() && (record.commit.empty() || record.commit == "unknown" || has_subject)) {
    throw UsageError(
        "the results name no commit of what they measure; give --commit \"$(git rev-parse HEAD)\"");
  }
  for (const std::string& key : hardware_keys()) {
    if (file.context.contains(key)) record.machine[key] = context(key);
  }
  for (const BenchmarkResult& result : file.benchmarks) {
    RecordedBenchmark& benchmark = record.benchmarks.emplace_back(RecordedBenchmark{result.name});
    if (result.error) continue;
    benchmark.seconds = result.times(clock).typical();
    benchmark.per_thread = result.threads > 1 && &result.times(clock) == &result.elapsed &&
                           file.times_each_thread().value_or(false);
    for (const std::string& name : size_counters) {
      if (result.counters.contains(name)) benchmark.sizes[name] = result.counters.at(name).high;
    }
  }
  return record;
}

void append_to_history(const std::string& path, const std::vector<Record>& records) {
  LockedFile file(path, LockedFile::Use::append);
  const Bytes old = file.read();
  parse_history(path, old);
  if (std::ranges::count(ByteView(old).first(std::min<std::size_t>(old.size(), 4)), 0) > 0) {
    throw UsageError(path + " has been saved as UTF-16 or UTF-32; save it as UTF-8 to add to it");
  }
  // A killed writer's partial line must not run into the new one.
  std::string text = old.empty() || old.back() == '\n' ? "" : "\n";
  for (const Record& record : records) text += line_of(record);
  if (old.size() + text.size() > max_results_size) {
    throw UsageError(fmt::format("{} would pass the limit of {} MiB; start a new history", path,
                                 max_results_size / mebibyte));
  }
  file.append(text);
}

History read_history(const std::string& path) {
  const Bytes bytes = LockedFile(path, LockedFile::Use::read).read();
  return parse_history(path, bytes);
}

}  // namespace lzcheck::tracker
