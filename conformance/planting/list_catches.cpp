// list-catches CODEC [ADAPTER]: what scripts/choose-quick has to know of a codec's cases.
//
// It first prints each case as "ID BASE LEVEL EXPECT STREAM-SIZE DATA-SIZE", where BASE is the id
// of its plain case, and then an empty line. ADAPTER is the path of planted-adapter. Each line of
// standard input, "DIRECTION FAULT [ID...]", then gets a line with short cases that catch the
// fault. Only the given ids are tried, if there are any.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <iterator>
#include <map>
#include <set>
#include <sstream>

#include "conformance/runner/plan.hpp"
#include "conformance/runner/trial.hpp"
#include "conformance/runner/verdict.hpp"
#include "conformance/subjects/subject_spec.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using Suite = std::vector<CaseGroup>;

constexpr std::uint64_t short_case = 256 * kibibyte;

std::uint64_t size_of(const Case& test) {
  return std::max(test.vector.stream.size(), test.vector.output.size());
}

/// Counts the work of a search in bytes, so that where it stops does not depend on the machine.
class MeteredSubject final : public Subject {
 public:
  explicit MeteredSubject(std::unique_ptr<Subject> subject) : subject_(std::move(subject)) {}

  const Capabilities& capabilities() const override { return subject_->capabilities(); }

  Reply run(const Request& request, Sink& output) override {
    constexpr std::uint64_t cost_of_a_request = 2000;
    work_ += cost_of_a_request + request.input.size() + request.data_size;
    return subject_->run(request, output);
  }

  std::uint64_t work() const { return work_; }

 private:
  std::unique_ptr<Subject> subject_;
  std::uint64_t work_ = 0;
};

class CatchFinder {
 public:
  CatchFinder(const Codec& codec, std::string adapter)
      : requirements_({.codec = &codec, .timeout = Seconds(5)}), adapter_(std::move(adapter)) {}

  void print_cases() const {
    Capabilities all = every_capability();
    all.levels = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    all.options = {{"any", {"a", "b"}}};
    std::vector<Plan> plans = {make_plan(requirements_, all, {})};
    if (requirements_.codec->uses_container())
      plans.push_back(make_plan({requirements_.codec, true}, all, {}));
    if (!adapter_.empty())
      plans.push_back(make_plan(requirements_, start("none")->capabilities(), {}));
    for (const Plan& plan : plans) {
      for (const CaseGroup& group : plan.groups) {
        for (const Case& test : group) {
          const Vector& vector = test.vector;
          std::cout << fmt::format("{} {} {} {} {} {}\n", vector.id, group.front().vector.id,
                                   name_of(vector.level), name_of(vector.expect),
                                   vector.stream.size() + vector.dictionary.size(),
                                   vector.output.size());
        }
      }
    }
    std::cout << std::endl;
  }

  /// The shortest cases go first, and variants only if no plain case catches the fault. Once one
  /// has, the search goes on for as long again, and then some: for plain vectors, enough for all.
  std::vector<std::string> catches(Task task, const std::string& fault,
                                   const std::set<std::string>& ids) {
    MeteredSubject subject(start(fault));
    std::vector<std::string> found;
    std::uint64_t limit = UINT64_MAX;
    for (const bool variants : {false, true}) {
      const std::uint64_t patience = (variants || task == Task::encode ? 6 : 40) * mebibyte;
      const std::uint64_t before = subject.work();
      for (const CaseGroup& group : suite_for(subject.capabilities(), task)) {
        for (const Case& test : group) {
          if (subject.work() > limit) return found;
          if (test.is_variant != variants || (!ids.empty() && !ids.contains(test.vector.id)))
            continue;
          const Finding finding = try_case(requirements_, test, subject, false);
          if (weigh(test, finding, Level::should) != Status::fail) continue;
          found.push_back(test.vector.id);
          limit = std::min(limit, 2 * subject.work() - before + patience);
          if (finding.outcome == Outcome::timeout) return found;
        }
      }
      if (!found.empty()) break;
    }
    return found;
  }

 private:
  std::unique_ptr<Subject> start(const std::string& fault) const {
    const std::string command = fmt::format("{} {} {}", shell_quoted(adapter_),
                                            requirements_.codec->name, shell_quoted(fault));
    return start_subject({SubjectSpec::Kind::adapter, command}, requirements_);
  }

  /// A format's faults have one of two adapters at most: with calls, or for whole streams.
  const Suite& suite_for(const Capabilities& capabilities, Task task) {
    Suite& suite = suites_[{capabilities.encode, task}];
    if (!suite.empty()) return suite;
    suite = make_plan(requirements_, capabilities, {}, task).groups;
    std::erase_if(suite, [&](const CaseGroup& group) {
      return size_of(group.front()) >= short_case ||
             !reason_to_skip(requirements_, group.front(), capabilities).empty();
    });
    std::ranges::stable_sort(suite, {},
                             [](const CaseGroup& group) { return size_of(group.front()); });
    return suite;
  }

  Requirements requirements_;
  std::string adapter_;
  std::map<std::pair<bool, Task>, Suite> suites_;
};

}  // namespace
}  // namespace lzcheck::conformance

int main(int count, char** words) try {
  using namespace lzcheck::conformance;
  if (count < 2) throw lzcheck::UsageError("usage: list-catches CODEC [ADAPTER]");
  CatchFinder finder(find_codec(words[1]), count > 2 ? words[2] : "");
  finder.print_cases();
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream fields(line);
    std::string direction;
    std::string fault;
    fields >> direction >> fault;
    const std::set<std::string> ids(std::istream_iterator<std::string>(fields), {});
    const Task task = direction == name_of(Task::decode) ? Task::decode : Task::encode;
    std::cout << fmt::to_string(fmt::join(finder.catches(task, fault, ids), " ")) << std::endl;
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "list-catches: " << error.what() << '\n';
  return 2;
}
