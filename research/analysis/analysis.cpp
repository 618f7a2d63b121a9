#include "research/analysis/analysis.hpp"

#include <array>
#include <mutex>

#include "support/process/in_parallel.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

using conformance::Codec;
using conformance::find_codec;

/// Each fills in a member of its own, so they can run at once.
constexpr std::array<void (*)(Analysis&, ByteView), 5> statistics_steps = {
    [](Analysis& analysis, ByteView data) {
      analysis.difflz =
          reference::difflz::statistics_of_payload(measured_stream(find_codec("difflz"), data));
    },
    [](Analysis& analysis, ByteView data) { analysis.parse = measure_parse(data); },
    [](Analysis& analysis, ByteView data) {
      analysis.rarest_byte_matcher =
          count_parse(data, reference::table_3_parse, reference::HalfMatch::rarest_byte).matcher;
    },
    [](Analysis& analysis, ByteView data) {
      analysis.deflate_channel =
          capacity_of_deflate(measured_stream(find_codec("deflate"), data), data);
    },
    [](Analysis& analysis, ByteView data) { analysis.lzss = lzss_distributions(data); }};

}  // namespace

std::size_t analysis_steps(std::size_t codecs) { return statistics_steps.size() + codecs; }

Analysis analyze(std::string name, ByteView data, const std::vector<const Codec*>& codecs,
                 const std::function<void()>& step_done) {
  if (data.size() > max_analysis_data) {
    throw UsageError(name + " is longer than the limit of " + counted(max_analysis_data, "byte"));
  }
  Analysis analysis = {.name = std::move(name), .bytes = data.size()};
  analysis.sizes.resize(codecs.size());
  std::mutex reporting;
  in_parallel(analysis_steps(codecs.size()), [&](std::size_t step) {
    if (step < statistics_steps.size()) {
      statistics_steps[step](analysis, data);
    } else {
      const std::size_t index = step - statistics_steps.size();
      const Codec& codec = *codecs[index];
      analysis.sizes[index] = {codec.name, measured_level(codec),
                               measured_stream(codec, data).size()};
    }
    const std::lock_guard lock(reporting);
    if (step_done) step_done();
  });
  return analysis;
}

}  // namespace lzcheck::research
