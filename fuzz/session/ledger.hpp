#pragma once

#include <map>

#include "fuzz/session/examiner.hpp"
#include "fuzz/session/fuzz_report.hpp"

namespace lzcheck::fuzz {

/// Counts cases in the order of their numbers, whatever the order in which they finish. So the
/// first case of each cause, and the case at which a run stops early, do not depend on the jobs.
/// For one thread at a time.
class Ledger {
 public:
  explicit Ledger(const FuzzOptions& options) : options_(options), next_(options.first_case) {}

  /// A case that is the first to fail for its cause.
  struct Discovery {
    std::uint64_t number;
    Attempt attempt;
  };

  /// Returns the discoveries among the cases that can now be counted.
  std::vector<Discovery> add(std::uint64_t number, Attempt attempt);

  /// For a run that is cut off: counts the cases that wait for an earlier one, as if that were
  /// skipped.
  std::vector<Discovery> count_waiting();

  /// Puts the shrunk example in place of the one that was drawn.
  void improve(const Group& shrunk);

  /// The number of the first case that is not counted yet.
  std::uint64_t next() const { return next_; }

  bool is_closed() const { return is_closed_; }
  std::size_t failing_causes() const { return failing_causes_; }

  /// Whether a case that shows that the subject speaks the codec has been met.
  bool has_met(conformance::Task task) const { return records_.at(index_of(task)).met > 0; }

  FuzzReport report() const;

 private:
  struct Record {
    std::uint64_t met = 0;
    std::uint64_t missed = 0;
  };

  static std::size_t index_of(conformance::Task task) { return static_cast<std::size_t>(task); }

  /// Returns whether it is a discovery.
  bool count(const Attempt& attempt);
  void close_if_pointless(const Attempt& attempt);

  const FuzzOptions& options_;
  std::uint64_t next_;
  std::map<std::uint64_t, Attempt> waiting_;
  std::map<std::pair<conformance::Status, std::string>, Group> groups_;
  std::array<Record, 2> records_ = {};  ///< Of the control cases of each task.
  FuzzReport report_;
  std::size_t failing_causes_ = 0;
  std::size_t timeouts_ = 0;
  bool is_closed_ = false;
};

/// A group of one case, with no listing.
Group group_of(const FuzzOptions& options, std::uint64_t number, const Attempt& attempt);

}  // namespace lzcheck::fuzz
