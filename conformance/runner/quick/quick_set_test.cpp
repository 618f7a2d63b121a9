#include "conformance/runner/quick/quick_set.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "conformance/planting/testing/planting.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/room.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/text/glob.hpp"

namespace lzcheck::conformance {
namespace {

using Ids = std::vector<std::string>;

Ids ids_in(const Plan& plan) {
  Ids ids;
  for (const CaseGroup& group : plan.groups) {
    for (const Case& test : group) ids.push_back(test.vector.id);
  }
  return ids;
}

std::set<std::string> families_of(const Ids& ids) {
  std::set<std::string> families;
  for (const std::string& id : ids) families.emplace(family_of(id));
  return families;
}

/// Its levels and options are not those for which the cases were chosen.
Capabilities unusual_adapter() {
  Capabilities capabilities = every_capability();
  capabilities.levels = {11, 12};
  capabilities.options = {{"mode", {"a", "b", "c"}}};
  return capabilities;
}

void expect_a_sound_quick_set(const Codec& codec, bool raw) {
  SCOPED_TRACE(codec.name + (raw ? " --raw" : ""));
  const Requirements requirements = {&codec, raw};
  const Plan whole =
      make_plan(requirements, unusual_adapter(), {.quick = true, .lists_left_out = true});
  const Ids quick = ids_in(whole);
  EXPECT_EQ(ids_in(make_plan(requirements, unusual_adapter(), {.quick = true})), quick);
  EXPECT_LE(quick.size(), QuickSet::max_cases);
  EXPECT_GT(quick.size(), 100U);
  EXPECT_TRUE(std::ranges::includes(families_of(quick), families_of(whole.left_out)));
  // A known-failure list names no variant of a case that fails.
  for (const CaseGroup& group : whole.groups) EXPECT_FALSE(group.front().is_variant);
}

TEST(QuickSet, ReachesEveryFamilyOfEveryCodecWithinItsLimit) {
  for (const Codec& codec : all_codecs()) {
    if (sanitized && codec.name != "snappy" && codec.name != "difflz") continue;
    expect_a_sound_quick_set(codec, false);
    if (codec.uses_container()) expect_a_sound_quick_set(codec, true);
  }
}

bool passes(const adapter::Adapter& subject, const Vector& vector) {
  const adapter::Reply reply =
      subject.decode({.codec = std::string(codec_of(vector.id)),
                      .verb = "decode",
                      .fields = {{"limit", std::to_string(size_to_tell(vector) + 300 * kibibyte)}},
                      .dictionary = vector.dictionary,
                      .input = vector.stream.bytes()});
  if (vector.level == Level::may) return true;
  if (vector.expect == Expect::reject) return reply.verb != "ok";
  return reply.verb == "ok" && reply.body == vector.output.bytes();
}

/// `scripts/planted-faults verify --quick` measures the other sets, which need calls.
TEST(QuickSet, CatchesEachFaultOfStreamsThatAShortVectorCan) {
  if (sanitized) GTEST_SKIP() << "slow, and it runs no code of the product but the vectors";
  std::map<std::string, std::pair<std::vector<Vector>, std::vector<Vector>>> vectors;
  std::size_t caught = 0;
  for (const planting::Fault& fault : planting::all_faults()) {
    if (fault.set != "streams") continue;
    const Codec& codec = find_codec(fault.codec);
    auto& [quick, all_short] = vectors[codec.name];
    if (quick.empty()) {
      quick = quick_vectors(codec);
      all_short = codec.vectors();
      std::erase_if(all_short, [](const Vector& vector) {
        return std::max(vector.stream.size(), vector.output.size()) >= 256 * kibibyte;
      });
    }
    const adapter::Adapter subject = planting::planted_adapter(codec, std::string(fault.name));
    const auto is_passed = std::bind_front(passes, std::cref(subject));
    if (!std::ranges::all_of(quick, is_passed)) {
      ++caught;
    } else {
      EXPECT_TRUE(std::ranges::all_of(all_short, is_passed))
          << fault.name << "; run scripts/choose-quick";
    }
  }
  EXPECT_GT(caught, 200U);
}

TEST(Filters, SelectTheSameWhetherOrNotTheRestIsBuilt) {
  const Requirements requirements = {&find_codec("zlib")};
  const Ids all = ids_in(make_plan(requirements, unusual_adapter(), {}));
  for (const std::string glob :
       {"zlib/cut/no-input", "ZLIB/Reuse/basic/*", "*/basic/stored", "*/too-far/1-*", "zlib/e?d/*",
        "*/[b]asic/fixed", "zlib/*use/basic/fixed", "*-at-7", "zlib/encode-flush/run/*",
        "*/level-11/noise/5*", "zlib/encode/*-1", "zlib/pause/scale/many-short-fixed-blocks"}) {
    if (sanitized && glob.starts_with('*')) continue;
    Ids expected = all;
    std::erase_if(expected, [&](const std::string& id) { return !glob_matches(glob, id); });
    EXPECT_EQ(ids_in(make_plan(requirements, unusual_adapter(), {.filters = {glob}})), expected)
        << glob;
  }
}

TEST(Filters, LeaveOtherFamiliesUnbuilt) {
  const Wanted wanted =
      Wanted::by_globs({"*/basic/*", "gzip/scale/highest-ratio"}, {"gzip/", "gzip/reuse/"});
  EXPECT_EQ(families_of({"gzip/basic/", "gzip/scale/"}), [&] {
    Ids ids;
    for (const Vector& vector : vectors_of(find_codec("gzip"), {.wanted = wanted}))
      ids.push_back(vector.id);
    return families_of(ids);
  }());
  EXPECT_FALSE(wanted.any_of("scale/many-"));
}

TEST(Parts, HaveToNameAllThatTheyBuild) {
  std::vector<Vector> built;
  const auto add = [&] { built.push_back({.id = "gzip/cut/at-1"}); };
  EXPECT_NO_THROW(Wanted().part("basic/ cut/", built, &Vector::id, add));
  EXPECT_THROW(Wanted().part("basic/ cut/long-", built, &Vector::id, add), std::logic_error);
}

TEST(Order, BringsValidAndInvalidStreamsOfManyFamiliesEarly) {
  const Plan plan = make_plan({&find_codec("gzip")}, {.decode = true}, {});
  EXPECT_EQ(std::set(plan.order.begin(), plan.order.end()).size(), plan.groups.size());
  Ids early;
  std::size_t invalid = 0;
  for (std::size_t turn = 0; turn < 40; ++turn) {
    const Vector& vector = plan.groups[plan.order[turn]].front().vector;
    early.push_back(vector.id);
    invalid += vector.expect == Expect::reject ? 1 : 0;
  }
  EXPECT_EQ(invalid, 20U);
  EXPECT_GE(families_of(early).size(), 15U);
}

}  // namespace
}  // namespace lzcheck::conformance
