#include <gtest/gtest.h>

#include <map>

#include "conformance/bytewise/testing/faulty_calls.hpp"
#include "conformance/vectors/room.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance::bytewise {
namespace {

/// In one call, with an exact buffer, a roomy one, and one that is a byte too small.
bool passes(const adapter::Adapter& subject, const Vector& vector) {
  const std::uint64_t size = size_to_tell(vector);
  return std::ranges::all_of(
      std::array{size, size + 4096, size - (size > 0 ? 1 : 0)}, [&](std::uint64_t room) {
        const adapter::Reply reply = subject.decode({.codec = std::string(codec_of(vector.id)),
                                                     .verb = "decode",
                                                     .fields = {{"limit", std::to_string(room)}},
                                                     .dictionary = vector.dictionary,
                                                     .input = vector.stream.bytes()});
        if (vector.expect == Expect::reject || room < size) return reply.verb != "ok";
        return reply.verb == "ok" && reply.body == vector.output.bytes();
      });
}

/// scripts/planted-faults measures the faults that need an encoder or a sequence of calls too.
TEST(PlantedBytewiseFaults, TheVectorsShowEachFaultOfADecoderAndNoOther) {
  if (sanitized) GTEST_SKIP() << "slow, and it runs no code of the product but the vectors";
  std::map<std::string, std::vector<Vector>> required;
  std::size_t tried = 0;
  for (const planting::Fault& fault : planting::all_faults()) {
    const Codec& codec = find_codec(fault.codec);
    const bool is_bytewise = codec.format == "lz4" || codec.format == "snappy";
    if (!is_bytewise || fault.direction != "decode" ||
        decoding_call_faults.find(fault.name) != std::string_view::npos)
      continue;
    std::vector<Vector>& vectors = required[codec.name];
    const auto passes_all = [&](std::string_view name) {
      const adapter::Adapter subject = planting::planted_adapter(codec, std::string(name));
      return std::ranges::all_of(vectors, std::bind_front(passes, std::cref(subject)));
    };
    if (vectors.empty()) {
      vectors = codec.vectors();
      std::erase_if(vectors, [](const Vector& vector) { return vector.level == Level::may; });
      std::ranges::stable_sort(vectors, {}, [](const Vector& vector) {
        return vector.stream.size() + size_to_tell(vector);
      });
      EXPECT_TRUE(passes_all("none")) << codec.name;
    }
    EXPECT_FALSE(passes_all(fault.name)) << codec.name << ": " << fault.name;
    ++tried;
  }
  EXPECT_GT(tried, 120U);
}

}  // namespace
}  // namespace lzcheck::conformance::bytewise
