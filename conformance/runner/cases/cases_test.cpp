#include <fmt/core.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "conformance/runner/cases/covering_array.hpp"
#include "conformance/runner/cases/crossed_cases.hpp"
#include "conformance/runner/plan.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

using Sizes = std::vector<std::size_t>;

TEST(CoveringArray, HasEveryCombinationInFarFewerRowsThanTheProduct) {
  const Sizes sizes = {10, 1, 5, 3, 7, 2, 4};
  for (const std::size_t strength : {1U, 2U, 3U}) {
    const std::vector<Sizes> rows = covering_array(sizes, strength);
    EXPECT_EQ(rows, covering_array(sizes, strength));
    EXPECT_LE(rows.size(), (Sizes{10, 100, 500}[strength - 1]));
    for (std::size_t a = 0; a < sizes.size(); ++a) {
      for (std::size_t b = 0; b < sizes.size(); ++b) {
        for (std::size_t c = 0; c < sizes.size(); ++c) {
          const std::set<std::size_t> factors = {a, b, c};
          if (factors.size() > strength) continue;
          std::size_t product = 1;
          for (const std::size_t factor : factors) product *= sizes[factor];
          std::set<Sizes> seen;
          for (const Sizes& row : rows) seen.insert({row[a], row[b], row[c]});
          ASSERT_EQ(seen.size(), product) << "factors " << a << ", " << b << ", " << c;
        }
      }
    }
  }
}

std::vector<CallOptions> calls_of(const Case& test) {
  return test.make_calls ? test.make_calls(test.vector) : test.calls;
}

/// What an adapter would see of one call, by the name of each factor.
std::map<std::string, std::string> factors_of(const Case& test, const CallOptions& call) {
  const std::string name = test.vector.id.substr(std::string("zlib/encode-crossed/").size());
  std::map<std::string, std::string> values = call.options;
  values["kind"] = name.substr(0, name.find('/'));
  values["level"] = std::to_string(call.level.value_or(-1));
  values["window"] = std::to_string(call.window_bits.value_or(0));
  values["dictionary"] = test.vector.dictionary.empty() ? "no" : "yes";
  values["in"] = call.input.empty() ? "no" : "yes";
  values["out"] = call.output.empty() ? "no" : "yes";
  values["steps"] = call.steps.empty() ? "no" : "yes";
  values["reuse"] = call.earlier ? "yes" : "no";
  return values;
}

TEST(CrossedCases, EveryTwoValuesMeetInSomeCall) {
  if (sanitized) GTEST_SKIP() << "slow";
  Capabilities capabilities = every_capability();
  capabilities.levels = {0, 1, 5, 9};
  capabilities.options = {{"memory", {"1", "4", "9"}}, {"strategy", {"plain", "runs"}}};
  using Value = std::pair<std::string, std::string>;
  std::set<Value> values;
  std::set<std::pair<Value, Value>> pairs;
  for (const Case& test : crossed_cases(scope_of({&find_codec("zlib")}, capabilities))) {
    if (family_of(test.vector.id) != "encode-crossed") continue;
    for (const CallOptions& call : calls_of(test)) {
      const std::map<std::string, std::string> row = factors_of(test, call);
      values.insert(row.begin(), row.end());
      for (const auto& one : row) {
        for (const auto& other : row) pairs.emplace(one, other);
      }
    }
  }
  EXPECT_TRUE(values.contains({"memory", "4"}) && values.contains({"window", "9"}));
  for (const Value& one : values) {
    for (const Value& other : values) {
      EXPECT_TRUE(one.first == other.first || pairs.contains({one, other})) << fmt::format(
          "{}={} never meets {}={}", one.first, one.second, other.first, other.second);
    }
  }
}

TEST(Plan, AnAdapterIsAskedOnlyWhatItDeclares) {
  if (sanitized) GTEST_SKIP() << "slow";
  const std::vector<Capabilities> adapters = {
      {.decode = true, .encode = true, .levels = {1, 6}},
      {.encode = true, .input_chunks = true, .output_chunks = true, .flush = true},
      {.decode = true, .output_chunks = true, .chunk_lists = true, .pause = true},
      {.encode = true, .reuse = true, .steps = {Step::Kind::full}}};
  for (const Capabilities& adapter : adapters) {
    std::size_t calls = 0;
    for (const CaseGroup& group : make_plan({&find_codec("gzip")}, adapter, {.shards = 5}).groups) {
      for (const Case& test : group) {
        for (const CallOptions& call : calls_of(test)) {
          ASSERT_TRUE(adapter.allow(call)) << test.vector.id << words_of(call);
          ++calls;
        }
      }
    }
    EXPECT_GT(calls, 200);
  }
}

}  // namespace
}  // namespace lzcheck::conformance
