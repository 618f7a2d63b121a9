#include "conformance/runner/evidence.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <sstream>
#include <utility>

#include "conformance/listing/listing.hpp"
#include "conformance/listing/listing_writer.hpp"
#include "conformance/reports/text_report.hpp"
#include "conformance/runner/saved_call.hpp"
#include "conformance/runner/zipped_cases.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/io/output_file.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

/// Room for a dynamic header or the container, and a few messages.
constexpr std::size_t longest_shown_stream = 160;

/// A short stream may hold megabytes, which the reference is slow to decode for every failure.
constexpr std::size_t most_data_to_list = 256 * kibibyte;

Content stream_of(const Case& test, const Finding& finding) {
  return test.task == Task::decode ? test.vector.stream : Content(finding.output);
}

/// An encoder that hangs, crashes or refuses has written no stream, at most the start of one.
bool has_stream(const Case& test, const Finding& finding) {
  const Outcome outcome = finding.outcome;
  return test.task == Task::decode ||
         !(is_breakdown(outcome) || outcome == Outcome::reject || outcome == Outcome::unread_input);
}

bool has_listing(const Case& test, const Finding& finding) {
  return has_stream(test, finding) && !test.vector.has(Flag::large);
}

std::string listing_of(const Requirements& requirements, const Case& test, const Finding& finding) {
  if (!has_listing(test, finding)) return {};
  std::ostringstream listing;
  try {
    write_listing(*requirements.codec, requirements.raw, stream_of(test, finding).bytes(),
                  test.vector.settings(), listing);
  } catch (const DataError&) {
    // The listing shows it.
  }
  return listing.str();
}

}  // namespace

std::string short_stream(const Case& test, const Finding& finding) {
  const std::uint64_t size =
      test.task == Task::decode ? test.vector.stream.size() : finding.output.size();
  if (size > longest_shown_stream || !has_stream(test, finding)) return {};
  return hex(stream_of(test, finding).bytes());
}

void add_short_stream(const Requirements& requirements, const Case& test, Result& result) {
  result.stream = short_stream(test, result.finding);
  if (result.status == Status::fail && !result.stream.empty() && result.size <= most_data_to_list)
    result.listing = listing_excerpt(requirements, test, result.finding);
}

std::string listing_excerpt(const Requirements& requirements, const Case& test,
                            const Finding& finding) {
  std::vector<std::string> lines;
  std::optional<std::size_t> fault;
  std::istringstream listing(listing_of(requirements, test, finding));
  for (std::string line; std::getline(listing, line);) {
    if (line.find(listed_error_mark) == line.find_first_not_of(' ')) fault = lines.size();
    lines.push_back(line.size() > 200 ? line.substr(0, 200) + "..." : line);
  }
  constexpr std::size_t head = 24;
  const std::size_t end = fault ? std::min(*fault + 5, lines.size()) : lines.size();
  const std::size_t tail = end > 2 * head + 1 ? end - head : head;
  const auto gap = [](std::size_t count) {
    return fmt::format("           # ... {} more lines\n", count);
  };
  std::string text;
  for (std::size_t i = 0; i < end; ++i) {
    if (i == head && tail > head) text += gap(tail - std::exchange(i, tail));
    text += lines[i] + '\n';
  }
  return end < lines.size() ? text + gap(lines.size() - end) : text;
}

std::string save_evidence(const std::string& folder, const Requirements& requirements,
                          const Case& test, const Result& result) {
  const Vector& vector = test.vector;
  const std::string stem = folder + "/" + vector.id;
  make_folder(stem.substr(0, stem.rfind('/')));
  const auto save = [&stem](const std::string& suffix, const Content& content) {
    if (content.size() <= max_payload_data) write_file(stem + suffix, *content.open());
  };
  const std::string suffix = stream_suffix(*requirements.codec, requirements.raw);
  // An older finding's files would be taken for this one's.
  std::error_code ignored;
  for (const std::string& old :
       std::array<std::string, 5>{suffix, ".zip", ".listing.txt", ".actual", ".dictionary"})
    std::filesystem::remove(stem + old, ignored);
  if (has_stream(test, result.finding)) save(suffix, stream_of(test, result.finding));
  if (requirements.zip && test.task == Task::decode) save(".zip", zipped(requirements, vector));
  save(".report.txt", to_bytes(describe_miss(result)));
  if (has_listing(test, result.finding))
    save(".listing.txt", to_bytes(listing_of(requirements, test, result.finding)));
  if (vector.expect == Expect::accept)
    save(test.task == Task::decode ? ".expected" : ".input", vector.output);
  if (test.task == Task::decode && !result.finding.output.empty())
    save(".actual", result.finding.output);
  if (!vector.dictionary.empty()) save(".dictionary", vector.dictionary);
  save_call(stem, result.finding.call ? *result.finding.call : CallOptions());
  if (!has_stream(test, result.finding) && !vector.has(Flag::large)) return stem + ".input";
  return stem + (has_stream(test, result.finding) && vector.stream.size() <= max_payload_data
                     ? suffix
                     : ".report.txt");
}

}  // namespace lzcheck::conformance
