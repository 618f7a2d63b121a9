// A result is a line of a name, a count of iterations, and pairs of a value and its unit. Lines of
// the form "key: value" describe the results after them.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>
#include <utility>

#include "bench/tracker/harnesses.hpp"
#include "lzcheck/error.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/numbers.hpp"

namespace lzcheck::tracker {
namespace {

using Words = std::vector<std::string>;

Words words_of(std::string line) {
  for (std::size_t at = 0; (at = line.find("\u00A0", at)) != line.npos;) line.replace(at, 2, "  ");
  std::istringstream stream(line);
  Words words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

/// Go's own rule, which tells a name from the word "Benchmarking".
bool is_go_benchmark(std::string_view word) {
  constexpr std::string_view start = "Benchmark";
  const std::string_view rest = word.substr(std::min(word.size(), start.size()));
  return word.starts_with(start) && (rest.empty() || rest[0] < 'a' || rest[0] > 'z');
}

bool is_count(std::string_view word) {
  return number_in_range<std::uint64_t>(word, 1, UINT64_MAX).has_value();
}

/// The "-8" that Go adds to a name, for the value of GOMAXPROCS unless that is 1.
std::string processors_suffix(const std::string& name) {
  const std::size_t dash = name.rfind('-');
  const bool has_one = dash != name.npos && number_in_range(name.substr(dash + 1), 2, 1 << 16);
  return has_one ? name.substr(dash) : "";
}

bool is_go_event(std::string_view line) {
  return line.starts_with('{') && line.find("\"Action\":") != std::string_view::npos;
}

/// The text in the events of `go test -json`. The compiler's complaints may stand between them.
std::string text_of_events(std::string_view events) {
  std::string text;
  std::size_t number = 0;
  for (const std::string& line : trimmed_lines(as_bytes(events))) {
    ++number;
    try {
      text += is_go_event(line) ? nlohmann::json::parse(line).value("Output", "") : line + "\n";
    } catch (const nlohmann::json::exception&) {
      throw UsageError(fmt::format("line {} is no event of `go test -json`", number));
    }
  }
  return text;
}

class GoReader {
 public:
  BenchmarkFile read(std::string_view text) && {
    std::size_t number = 0;
    for (const std::string& line : trimmed_lines(as_bytes(text))) {
      ++number;
      try {
        if (const Words words = words_of(line); !words.empty()) take(line, words);
      } catch (const UsageError& error) {
        throw UsageError(fmt::format("line {}: {}", number, error.what()));
      }
    }
    if (found_.empty()) throw UsageError("no benchmark ran; give `go test` the flag -bench");
    return finish();
  }

 private:
  struct Found {
    std::string package;
    BenchmarkResult result;
  };

  void take(std::string_view line, const Words& words) {
    const std::string value(trimmed(line.substr(words[0].size())));
    if (words[0] == "pkg:") package_ = value;
    if (words[0] == "cpu:") file_.context["processor"] = printable(value);
    if (const auto mark = std::ranges::find(words, "FAIL:");
        mark != words.begin() && mark + 1 < words.end() && mark[-1] == "---") {
      result_for(mark[1]).error = "it failed";
      has_named_failure_ = true;
    } else if (words[0] == "FAIL" && words.size() > 1) {
      // A package that panics or does not build names no benchmark.
      if (!has_named_failure_) result_for(words[1]).error = "the package failed";
      has_named_failure_ = false;
    } else if (is_go_benchmark(words[0])) {
      pending_ = words[0];
      if (words.size() > 1 && is_count(words[1]) && (words.size() == 2 || is_value(words[2])))
        add_result(words, 1);
    } else if (!pending_.empty() && words.size() >= 3 && is_count(words[0]) &&
               words[2] == "ns/op") {
      add_result(words, 0);  // What a benchmark prints comes between its name and its result.
    }
  }

  static bool is_value(const std::string& word) {
    return word.find_first_of("0123456789") < 2 || word == "NaN" || word.ends_with("Inf");
  }

  void add_result(const Words& words, std::size_t count_at) {
    const std::size_t figures = words.size() - count_at - 1;
    if (figures == 0 || figures % 2 == 1) throw UsageError("this result is cut short");
    BenchmarkResult& result = result_for(std::exchange(pending_, ""));
    for (std::size_t at = count_at + 1; at < words.size(); at += 2) {
      if (words[at] == "NaN" || words[at].ends_with("Inf")) continue;
      const std::optional<double> value = number_in_range(words[at], -1e300, 1e300);
      if (!value) throw UsageError(fmt::format("'{:.40}' is not a number", words[at]));
      if (words[at + 1] == "ns/op") {
        add_repetition(result.elapsed, *value, 1e-9);
      } else {
        result.add_counter(printable(words[at + 1]), *value);
      }
    }
  }

  BenchmarkResult& result_for(const std::string& name) {
    const auto [place, is_new] = places_.try_emplace({package_, name}, found_.size());
    if (is_new) found_.push_back({printable(package_), {printable(name)}});
    return found_[place->second].result;
  }

  /// The count of processors belongs to the machine, unless `-cpu` varies it.
  std::string shared_suffix() const {
    std::set<std::string> suffixes;
    for (const Found& one : found_) {
      if (!one.result.error) suffixes.insert(processors_suffix(one.result.name));
    }
    return suffixes.size() == 1 ? *suffixes.begin() : "";
  }

  BenchmarkFile finish() {
    const std::string suffix = shared_suffix();
    if (!suffix.empty()) file_.context["num_cpus"] = suffix.substr(1);
    std::map<std::string, std::set<std::string>> packages;
    for (Found& one : found_) {
      std::string& name = one.result.name;
      if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
      packages[name].insert(one.package);
    }
    std::map<std::string, std::size_t> places;
    for (Found& one : found_) {
      BenchmarkResult& result = one.result;
      if (packages[result.name].size() > 1) result.name = one.package + "." + result.name;
      // A failure may be named without the suffix that the results have.
      const auto [place, is_new] = places.try_emplace(result.name, file_.benchmarks.size());
      if (is_new) {
        file_.benchmarks.push_back(std::move(result));
      } else if (result.error) {
        file_.benchmarks[place->second].error = result.error;
      }
    }
    return std::move(file_);
  }

  BenchmarkFile file_ = {.harness = Harness::go};
  std::vector<Found> found_;
  std::map<std::pair<std::string, std::string>, std::size_t> places_;
  std::string package_;
  std::string pending_;  ///< The benchmark whose result has not come yet.
  bool has_named_failure_ = false;
};

}  // namespace

bool is_go_output(std::string_view text) {
  return std::ranges::any_of(trimmed_lines(as_bytes(text)), [](const std::string& line) {
    const bool is_result = line.find("/op") != line.npos && is_go_benchmark(line);
    return is_result || is_go_event(line) || line.starts_with("goos:") ||
           line.starts_with("FAIL\t") || line.starts_with("ok  \t");
  });
}

BenchmarkFile read_go_output(std::string_view text) {
  const bool has_events = std::ranges::any_of(trimmed_lines(as_bytes(text)), is_go_event);
  return GoReader().read(has_events ? text_of_events(text) : std::string(text));
}

}  // namespace lzcheck::tracker
