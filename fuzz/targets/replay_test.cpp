#include <gtest/gtest.h>

#include <filesystem>

#include "fuzz/targets/pack.hpp"
#include "fuzz/targets/target.hpp"

namespace lzcheck::fuzz {
namespace {

const std::string corpus_folder = "corpus/fuzz/";
const std::string findings_folder = "corpus/fuzz/findings/";

std::vector<std::string> target_names() {
  std::vector<std::string> names;
  for (const Target& target : all_targets()) names.push_back(target.name);
  return names;
}

void expect_no_finding(const Target& target, const std::vector<Bytes>& inputs) {
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    ASSERT_EQ(target.check(Input::parse(inputs[i])), "") << "input " << i + 1;
  }
}

class Replay : public testing::TestWithParam<std::string> {};

TEST_P(Replay, FindsNothing) {
  const Target& target = find_target(GetParam());
  // A new codec has no corpus until its first campaign.
  const std::string corpus = corpus_folder + target.name + ".pack";
  const std::vector<Bytes> inputs =
      std::filesystem::exists(corpus) ? read_inputs(corpus) : seeds_of(target);
  ASSERT_FALSE(inputs.empty());
  expect_no_finding(target, inputs);
  if (const std::string past = findings_folder + target.name; std::filesystem::exists(past)) {
    SCOPED_TRACE(past);
    expect_no_finding(target, read_inputs(past));
  }
}

INSTANTIATE_TEST_SUITE_P(Corpus, Replay, testing::ValuesIn(target_names()), [](const auto& info) {
  std::string name = info.param;
  std::ranges::replace(name, '-', '_');
  return name;
});

TEST(Corpus, EveryFileBelongsToATarget) {
  for (const auto& entry : std::filesystem::recursive_directory_iterator(corpus_folder)) {
    if (entry.is_directory()) continue;
    const std::filesystem::path& path = entry.path();
    const bool is_finding = path.string().starts_with(findings_folder);
    EXPECT_NO_THROW(find_target((is_finding ? path.parent_path() : path).stem().string())) << path;
  }
}

TEST(Pack, KeepsInputsApartAndRefusesACutOne) {
  const std::vector<Bytes> inputs = {{}, Bytes(300, 7), {1}};
  const Bytes packed = pack(inputs);
  EXPECT_EQ(unpack(packed), inputs);
  EXPECT_THROW(unpack(ByteView(packed).first(packed.size() - 1)), UsageError);
  EXPECT_THROW(unpack(ByteView(packed).first(2)), UsageError);
}

}  // namespace
}  // namespace lzcheck::fuzz
