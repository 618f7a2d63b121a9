#include "fuzz/generator/mutant.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "conformance/container/writer.hpp"
#include "conformance/grading/grader.hpp"
#include "fuzz/generator/hard_data.hpp"
#include "fuzz/registry/format.hpp"
#include "support/samples/draws.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

/// A mutant that yields more is not judged.
constexpr std::uint64_t max_mutant_output = mebibyte;

enum class Mutation { none, payload, header, data_size, data_crc, unmended };

constexpr std::array mutation_words = {"",
                                       ", with one edit to a payload",
                                       ", with one edit to the header",
                                       ", with a wrong data size",
                                       ", with a wrong data CRC",
                                       ", with one edit after the checksums were computed"};

class Mutant final : public Sample {
 public:
  Mutant(const Requirements& requirements, Random& random)
      : codec_(*requirements.codec),
        raw_(requirements.raw),
        parameters_(requirements.settings.parameters) {
    for (const Parameter& parameter : codec_.parameters) {
      // A bare payload does not name its parameters, so the subject would not learn of others.
      if (raw_ || parameters_.contains(parameter.name) || one_in(2, random)) continue;
      const std::size_t step = boundary_biased(parameter.greatest - parameter.least, random);
      parameters_[parameter.name] = static_cast<std::uint32_t>(
          one_in(4, random) ? parameter.greatest - step : parameter.least + step);
    }
    if (!codec_.levels.empty()) level_ = any_of(codec_.levels, random);
    frames_.resize(!raw_ && one_in(4, random) ? random.below(5) : 1);
    for (Bytes& data : frames_) data = format_of(codec_).draw_data(random);
    if (one_in(2, random)) {
      mutation_ = raw_ || !one_in(3, random) ? Mutation::payload
                                             : static_cast<Mutation>(random.between(2, 5));
    }
    seed_ = random.next();
  }

  std::optional<Vector> vector() const override {
    const Bytes stream = raw_ ? payload_of(frames_.front(), true) : in_container();
    std::optional<Vector> vector =
        graded(codec_, raw_, {.stream = stream, .parameters = parameters_}, max_mutant_output);
    if (vector) vector->description = description() + ". " + vector->description;
    return vector;
  }

  void shrink(Shrinker& shrinker) override {
    if (mutation_ != Mutation::none) shrinker.replace(mutation_, Mutation::none);
    // With other data the same seed mutates another place, so each candidate tries a few seeds.
    Shrinker retrying(
        [&] {
          if (shrinker.holds()) return true;
          for (std::uint64_t step = 1; step < 8 && mutation_ != Mutation::none; ++step) {
            if (shrinker.replace(seed_, Random(seed_ + step + tries_++).next())) return true;
          }
          return false;
        },
        [&] { return shrinker.is_spent(); });
    retrying.thin(frames_, raw_ ? 1 : 0);
    for (Bytes& data : frames_) retrying.thin(data);
    for (Bytes& data : frames_) shrink_data(data, shrinker);
  }

 private:
  Settings reading() const {
    return resolve(codec_, {.parameters = parameters_, .max_output = max_mutant_output});
  }

  Bytes payload_of(ByteView data, bool is_target) const {
    Bytes payload = compress(
        codec_, data, {.raw = true, .settings = {.level = level_, .parameters = parameters_}});
    Random random(seed_);
    if (is_target && mutation_ == Mutation::payload) mutate_bytes(payload, random);
    return payload;
  }

  container::Frame frame_of(ByteView data, bool is_target) const {
    container::Frame frame = container::frame_for(data, payload_of(data, is_target));
    if (!is_target) return frame;
    Random random(seed_);
    if (mutation_ == Mutation::data_size) frame.data_size ^= 1U << random.below(24);
    if (mutation_ == Mutation::data_crc) frame.data_crc ^= 1U << random.below(32);
    if (mutation_ != Mutation::payload) return frame;
    try {
      // If the payload is still valid, the frame gets its new data's size and CRC. That tests a
      // valid payload that our encoder would not have written.
      return container::frame_for(codec_.reference.decode(frame.payload, reading()).data,
                                  frame.payload);
    } catch (const DataError&) {
      return frame;
    }
  }

  Bytes in_container() const {
    Random random(seed_);
    Bytes header = container::header_for(codec_, parameters_);
    if (mutation_ == Mutation::header) {
      std::uint8_t& byte = any_of(header, random);
      byte ^= static_cast<std::uint8_t>(1U << random.below(8));
    }
    Bytes stream;
    MemorySink sink(stream);
    container::Writer writer(sink, header);
    for (std::size_t i = 0; i < frames_.size(); ++i)
      writer.write(frame_of(frames_[i], i == (seed_ >> 32) % frames_.size()));
    writer.finish();
    if (mutation_ == Mutation::unmended) mutate_bytes(stream, random);
    return stream;
  }

  std::string description() const {
    std::size_t size = 0;
    for (const Bytes& data : frames_) size += data.size();
    std::vector<std::string> settings;
    if (!raw_) settings.push_back(counted(frames_.size(), "frame"));
    for (const auto& [name, value] : parameters_)
      settings.push_back(fmt::format("{}={}", name, value));
    return fmt::format("Our encoding of {}{}{}", counted(size, "byte"),
                       settings.empty() ? "" : fmt::format(" ({})", fmt::join(settings, ", ")),
                       mutation_words.at(static_cast<std::size_t>(mutation_)));
  }

  const Codec& codec_;
  bool raw_;
  Parameters parameters_;
  int level_ = default_level;
  std::vector<Bytes> frames_;  ///< The data of each; a bare payload has one.
  Mutation mutation_ = Mutation::none;
  std::uint64_t seed_ = 0;  ///< Of the mutation.
  std::uint64_t tries_ = 0;
};

}  // namespace

std::unique_ptr<Sample> draw_mutant(const Requirements& requirements,
                                    const Capabilities& /*capabilities*/, Random& random) {
  return std::make_unique<Mutant>(requirements, random);
}

}  // namespace lzcheck::fuzz
