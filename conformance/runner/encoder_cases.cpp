#include "conformance/runner/encoder_cases.hpp"

#include <fmt/core.h>

#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

/// Longer inputs are about counters, not about levels or chunks.
constexpr std::uint64_t varied_size = mebibyte;

class CaseMaker {
 public:
  CaseMaker(const EncoderInput& input, const Standard& standard, const std::vector<int>& levels)
      : input_(input), standard_(standard), levels_(levels), size_(input.data.size()) {}

  Case plain() const {
    Case result = start("encode", nullptr, "");
    for (const int level : levels_) {
      if (size_ <= varied_size || level == levels_.front() || level == levels_.back())
        result.manners.push_back({.level = level});
    }
    if (levels_.empty()) result.manners = {Manner{}};
    if (size_ > max_payload_data) result.vector.flags.push_back(Flag::large);
    return result;
  }

  Case chunked(std::string_view side, bool Capabilities::*needs,
               std::optional<Chunks> Manner::*field) const {
    Case result = start(fmt::format("encode-chunked-{}", side), needs,
                        fmt::format(". The {} comes in chunks", side));
    for (const std::uint64_t chunk : {1U, 259U}) {
      Manner manner = next_manner(result);
      manner.*field = Chunks{chunk, chunk};
      result.manners.push_back(manner);
    }
    return result;
  }

  Case flushed() const {
    Case result =
        start("encode-flush", &Capabilities::flush, ". The encoder is flushed on the way");
    for (const std::uint64_t place : {size_ % 2, size_ / 2, size_}) {
      Manner manner = next_manner(result);
      manner.flush = place;
      result.manners.push_back(manner);
    }
    return result;
  }

  Case windowed() const {
    Case result =
        start("encode-window", &Capabilities::window_bits, ". The encoder is given a small window");
    for (const int bits : {9, 12, 14}) {
      Manner manner = next_manner(result);
      manner.window_bits = bits;
      result.manners.push_back(manner);
    }
    return result;
  }

  /// The dictionary ends with the start of the data, and for long data outgrows the window.
  Case with_dictionary() const {
    Case result = start("encode-dictionary", &Capabilities::dictionary,
                        ". The encoder is given a preset dictionary");
    const Bytes data = input_.data.bytes();
    result.vector.dictionary = prose(std::min<std::size_t>(data.size() + 20, 40000), 7);
    append(result.vector.dictionary, ByteView(data).first(std::min<std::size_t>(data.size(), 500)));
    result.manners.push_back(next_manner(result));
    return result;
  }

 private:
  Case start(std::string_view family, bool Capabilities::*needs, std::string_view twist) const {
    const Codec& codec = *standard_.codec;
    const std::string clause = !codec.framing ? "the format's page in docs/formats"
                               : codec.framing == Framing::deflate ? "RFC 1951, 1.4"
                               : codec.framing == Framing::zlib    ? "RFC 1950, 2.3"
                                                                   : "RFC 1952, 2.3.1.2";
    return {.vector = {.id = fmt::format("{}/{}{}/{}", codec.name, standard_.raw ? "raw/" : "",
                                         family, input_.name),
                       .description = input_.description + std::string(twist),
                       .clause = clause,
                       .output = input_.data,
                       .parameters = standard_.settings.parameters},
            .task = Task::encode,
            .manners = {},
            .needs = needs};
  }

  /// Variants take the levels in turn, so that all are met without a trial for each.
  Manner next_manner(const Case& growing) const {
    if (levels_.empty()) return {};
    return {.level = levels_[(size_ + 3 * growing.manners.size()) % levels_.size()]};
  }

  const EncoderInput& input_;
  const Standard& standard_;
  const std::vector<int>& levels_;
  std::uint64_t size_;
};

}  // namespace

CaseGroup encoder_cases(const EncoderInput& input, const Standard& standard,
                        const std::vector<int>& levels, bool for_adapter) {
  const CaseMaker maker(input, standard, levels);
  CaseGroup cases = {maker.plain()};
  if (!for_adapter || input.data.size() > varied_size) return cases;
  cases.push_back(maker.chunked("input", &Capabilities::input_chunks, &Manner::input));
  cases.push_back(maker.chunked("output", &Capabilities::output_chunks, &Manner::output));
  if (const std::optional<Framing> framing = standard.codec->framing) {
    cases.push_back(maker.flushed());
    cases.push_back(maker.windowed());
    if (framing != Framing::gzip) cases.push_back(maker.with_dictionary());
  }
  return cases;
}

}  // namespace lzcheck::conformance
