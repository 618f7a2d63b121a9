#include "fuzz/generator/sample.hpp"

#include "fuzz/generator/hard_data.hpp"
#include "fuzz/registry/format.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Vector;

class InputSample final : public Sample {
 public:
  explicit InputSample(Bytes data) : data_(std::move(data)) {}

  std::optional<Vector> vector() const override {
    std::string description = counted(data_.size(), "byte") + " of data";
    if (!data_.empty() && data_.size() <= 40) description += ": " + hex(data_);
    return Vector{.description = std::move(description), .output = data_};
  }

  void shrink(Shrinker& shrinker) override { shrink_data(data_, shrinker); }

 private:
  Bytes data_;
};

}  // namespace

std::unique_ptr<Sample> draw_stream(const conformance::Requirements& requirements,
                                    const conformance::Capabilities& capabilities, Random& random) {
  return format_of(*requirements.codec).draw_stream(requirements, capabilities, random);
}

std::unique_ptr<Sample> draw_input(const conformance::Requirements& requirements, Random& random) {
  return std::make_unique<InputSample>(format_of(*requirements.codec).draw_data(random));
}

}  // namespace lzcheck::fuzz
