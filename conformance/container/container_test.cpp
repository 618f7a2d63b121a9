#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <set>
#include <sstream>

#include "conformance/container/container_vectors.hpp"
#include "conformance/container/pipeline.hpp"
#include "conformance/container/writer.hpp"
#include "conformance/registry/coding.hpp"
#include "support/io/input_file.hpp"
#include "support/samples/samples.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using container::Delivery;
using container::Job;
using container::run_in_order;

const Codec& lzss() { return find_codec("lzss"); }

std::optional<ErrorKind> fault_in(const Codec& codec, ByteView stream, const Coding& coding = {}) {
  try {
    decompress(codec, stream, coding);
  } catch (const DataError& error) {
    EXPECT_LE(error.bit_offset(), 8 * stream.size());
    return error.kind();
  }
  return std::nullopt;
}

Bytes in_frames(const Codec& codec, const std::vector<Bytes>& pieces) {
  Bytes stream;
  MemorySink sink(stream);
  container::Writer writer(sink, container::header_for(codec, {}));
  for (const Bytes& piece : pieces) {
    writer.write(container::frame_for(piece, codec.optimized.encode(piece, {})));
  }
  writer.finish();
  return stream;
}

TEST(Container, HasThirtyTwoBytesOfOverhead) {
  const Bytes data = prose(1000);
  EXPECT_EQ(compress(lzss(), data).size(), compress(lzss(), data, {.raw = true}).size() + 32);
  EXPECT_EQ(compress(lzss(), {}).size(), 17U);
}

TEST(Container, RefusesEveryFlippedBitAndEveryCut) {
  for (const Codec& codec : all_codecs()) {
    if (!codec.uses_container()) continue;
    SCOPED_TRACE(codec.name);
    const Bytes stream = in_frames(codec, {to_bytes("a"), to_bytes("abcabcabcabc-abc")});
    ASSERT_EQ(fault_in(codec, stream), std::nullopt);
    for (std::size_t bit = 0; bit < 8 * stream.size(); ++bit) {
      Bytes flipped = stream;
      flipped[bit / 8] ^= static_cast<std::uint8_t>(1 << bit % 8);
      ASSERT_NE(fault_in(codec, flipped), std::nullopt) << "bit " << bit;
    }
    for (std::size_t size = 0; size < stream.size(); ++size) {
      ASSERT_EQ(fault_in(codec, ByteView(stream).first(size)), ErrorKind::truncated) << size;
    }
  }
}

TEST(Container, DoesNotDependOnThreadsOrChunks) {
  const Bytes data = periodic(2 * max_frame_data + 1, prose(1000));
  const Settings settings = {.parameters = {{"length-bits", 16}}};
  const Bytes expected = compress(lzss(), data, {.settings = settings});
  for (const auto& [threads, chunk] : {std::pair{2U, 65537U}, {5U, 7001U}}) {
    Bytes stream;
    MemorySource input(data, chunk);
    MemorySink output(stream);
    compress(lzss(), input, output, {.threads = threads, .settings = settings});
    EXPECT_TRUE(stream == expected);

    Bytes restored;
    MemorySource bytewise(stream, 1);
    MemorySink sink(restored);
    EXPECT_EQ(decompress(lzss(), bytewise, sink, {.threads = threads}), stream.size());
    EXPECT_TRUE(restored == data);
  }
}

TEST(Container, WritesOnlyTheFramesBeforeAFault) {
  Bytes stream = in_frames(lzss(), {to_bytes("one "), to_bytes("two "), to_bytes("three")});
  stream[stream.size() - 14] ^= 1;
  for (const unsigned threads : {1U, 4U}) {
    Bytes data;
    MemorySource input(stream);
    MemorySink output(data);
    EXPECT_THROW(decompress(lzss(), input, output, {.threads = threads}), DataError);
    EXPECT_EQ(as_text(data), "one two ");
  }
}

TEST(Container, KeepsToTheOutputLimitAndTheCodec) {
  const Bytes stream = in_frames(lzss(), {prose(60), prose(40)});
  EXPECT_EQ(fault_in(lzss(), stream, {.settings = {.max_output = 100}}), std::nullopt);
  EXPECT_EQ(fault_in(lzss(), stream, {.settings = {.max_output = 99}}), ErrorKind::output_limit);
  EXPECT_EQ(fault_in(find_codec("lz77"), stream), ErrorKind::unsupported_method);
}

TEST(Container, RefusesAPayloadOfMoreThanAFrame) {
  const Parameters wide = {{"length-bits", 16}};
  const Bytes payload = lzss().optimized.encode(Bytes(max_frame_data + 1), {.parameters = wide});
  const Vector wrapped = *in_container(lzss(), {.stream = payload, .parameters = wide});
  EXPECT_EQ(fault_in(lzss(), wrapped.stream.bytes()), ErrorKind::length_mismatch);
}

TEST(Container, MeetsItsVectorsAndKeepsTheMeaningOfWrappedOnes) {
  std::vector<Vector> vectors = container_vectors(lzss(), lzss().vectors());
  for (const Vector& bare : lzss().vectors()) {
    const std::optional<Vector> wrapped = in_container(lzss(), bare);
    EXPECT_EQ(wrapped.has_value(), bare.trailing == 0) << bare.id;
    if (wrapped) vectors.push_back(*wrapped);
  }
  std::set<std::string> ids;
  for (const Vector& vector : vectors) {
    SCOPED_TRACE(vector.id);
    EXPECT_TRUE(ids.insert(vector.id).second);
    const Bytes stream = vector.stream.bytes();
    ASSERT_EQ(fault_in(lzss(), stream), vector.error);
    if (vector.error) continue;
    EXPECT_TRUE(decompress(lzss(), stream) ==
                (Decoded{vector.output.bytes(), stream.size() - vector.trailing}));
  }
}

TEST(Container, IsAsItsPageShows) {
  const std::string page(as_text(read_file("docs/formats/container.md")));
  const Bytes stream = compress(lzss(), as_bytes("abcabcabcd"));
  std::ostringstream listing;
  explain(lzss(), stream, {}, listing);
  EXPECT_NE(page.find(hex(stream)), std::string::npos) << hex(stream);
  EXPECT_NE(page.find(listing.str()), std::string::npos) << listing.str();
}

TEST(Recognize, GoesByTheFirstBytes) {
  EXPECT_EQ(recognize(Bytes{0x1F, 0x8B, 8}).name, "gzip");
  EXPECT_EQ(recognize(Bytes{0x78, 0x9C}).name, "zlib");
  EXPECT_EQ(recognize(Bytes{0x08, 0x1D}).name, "zlib");
  EXPECT_EQ(recognize(compress(find_codec("lz77"), {})).name, "lz77");
  for (const Bytes& other : {Bytes{}, Bytes{0x78, 0x9D}, Bytes{0x88, 0x1C}, to_bytes("\x89PNG")}) {
    EXPECT_THROW(recognize(other), DataError);
  }
}

TEST(Pipeline, DeliversInOrderWhenALaterJobEndsFirst) {
  std::promise<void> second_is_done;
  std::vector<int> delivered;
  int given = 0;
  run_in_order(2, [&]() -> Job {
    if (given == 50) return {};
    return [&, turn = given++]() -> Delivery {
      if (turn == 0) second_is_done.get_future().wait();
      if (turn == 2) second_is_done.set_value();
      return [&, turn] { delivered.push_back(turn); };
    };
  });
  EXPECT_EQ(delivered.size(), 50U);
  EXPECT_TRUE(std::ranges::is_sorted(delivered));
}

TEST(Pipeline, BoundsTheJobsUnderWayAndThrowsTheFirstFailure) {
  for (const unsigned threads : {1U, 3U, 8U}) {
    std::atomic<unsigned> delivered = 0;
    unsigned given = 0;
    const auto next_job = [&]() -> Job {
      EXPECT_LE(given - delivered, threads);
      if (given == 201) throw std::range_error("a later failure, in reading");
      return [&, turn = given++]() -> Delivery {
        if (turn == 200) throw std::length_error("the first failure");
        return [&] { ++delivered; };
      };
    };
    EXPECT_THROW(run_in_order(threads, next_job), std::length_error);
    EXPECT_EQ(delivered, 200U);
  }
}

}  // namespace
}  // namespace lzcheck::conformance
