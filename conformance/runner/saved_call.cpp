#include "conformance/runner/saved_call.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <sstream>

#include "lzcheck/error.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t max_calls_file = 64 * kibibyte;

std::uint64_t number_in(std::string_view digits, std::uint64_t greatest = all_the_rest) {
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(digits.begin(), digits.end(), value);
  if (error == std::errc{} && stop == digits.end() && value <= greatest) return value;
  throw UsageError(fmt::format("needs a whole number up to {}", with_commas(greatest)));
}

int level_in(std::string_view digits) { return static_cast<int>(number_in(digits, 99)); }

std::vector<std::string> items_of(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream text(list + ",");
  for (std::string item; std::getline(text, item, ',');) items.push_back(lower_case(item));
  return items;
}

Chunks chunks_in(const std::string& list) {
  Chunks chunks;
  for (const std::string& item : items_of(list)) chunks.push_back(number_in(item));
  if (chunks.back() == 0) throw UsageError("must not end with 0, since the last size repeats");
  if (chunks.size() == 1) chunks.push_back(chunks.front());
  return chunks;
}

std::vector<Step> steps_in(const std::string& list) {
  std::vector<Step> steps;
  for (const std::string& item : items_of(list)) {
    if (!steps.empty() && steps.back().kind == Step::Kind::finish)
      throw UsageError("has a step after finish");
    if (item.starts_with("level:")) {
      steps.push_back({Step::Kind::level, number_in(item.substr(item.find(':') + 1), 99)});
    } else if (item == "sync" || item == "full" || item == "finish") {
      steps.push_back(
          {static_cast<Step::Kind>(std::ranges::find(step_names, item) - step_names.begin())});
    } else {
      steps.push_back({Step::Kind::write, number_in(item)});
    }
  }
  return steps;
}

void read_word(const std::string& word, CallOptions& call, std::optional<EarlierRequest>& earlier) {
  const std::size_t equals = word.find('=');
  if (equals == std::string::npos) throw UsageError("is not KEY=VALUE");
  const std::string key = lower_case(word.substr(0, equals));
  const std::string value = word.substr(equals + 1);
  const std::map<std::string, std::optional<std::uint64_t>*> sizes = {{"flush", &call.flush},
                                                                      {"pause", &call.pause},
                                                                      {"cut", &call.cut},
                                                                      {"buffer", &call.buffer},
                                                                      {"spare", &call.spare}};
  const auto reused = [&]() -> EarlierRequest& { return earlier ? *earlier : earlier.emplace(); };
  if (sizes.contains(key)) {
    *sizes.at(key) = number_in(value);
  } else if (key == "in" || key == "out") {
    (key == "in" ? call.input : call.output) = chunks_in(value);
  } else if (key == "level") {
    call.level = level_in(value);
  } else if (key == "window-bits") {
    call.window_bits = static_cast<int>(number_in(value, 30));
  } else if (key == "header-room") {
    call.header_room = number_in(value, max_header_room);
  } else if (key == "steps") {
    call.steps = steps_in(value);
  } else if (key.starts_with("option:")) {
    call.options[word.substr(0, equals).substr(key.find(':') + 1)] = value;
  } else if (key == "reuse") {
    if (number_in(value, 1) == 1) reused();
  } else if (key == "earlier-limit") {
    reused().limit = number_in(value);
  } else if (key == "earlier-level") {
    reused().level = level_in(value);
  } else if (key == "earlier-defaults") {
    reused().has_defaults = number_in(value, 1) == 1;
  } else {
    throw UsageError("has an unknown key");
  }
}

}  // namespace

void save_call(const std::string& stem, const CallOptions& call) {
  std::error_code ignored;
  for (const char* suffix : {".calls", ".earlier", ".earlier-dictionary"})
    std::filesystem::remove(stem + suffix, ignored);
  std::string words = words_of(call);
  if (call.cut) words += fmt::format(" cut={}", *call.cut);
  if (call.buffer) words += fmt::format(" buffer={}", *call.buffer);
  if (call.spare) words += fmt::format(" spare={}", *call.spare);
  if (const auto& earlier = call.earlier) {
    if (earlier->limit) words += fmt::format(" earlier-limit={}", *earlier->limit);
    if (earlier->level) words += fmt::format(" earlier-level={}", *earlier->level);
    if (earlier->has_defaults) words += " earlier-defaults=1";
    write_file(stem + ".earlier", *earlier->input.open());
    if (!earlier->dictionary.empty()) write_file(stem + ".earlier-dictionary", earlier->dictionary);
  }
  if (!words.empty()) write_file(stem + ".calls", as_bytes(words.substr(1) + "\n"));
}

std::optional<CallOptions> load_call(const std::string& stem) {
  const std::string path = stem + ".calls";
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return std::nullopt;
  CallOptions call;
  std::optional<EarlierRequest> earlier;
  const std::vector<std::string> lines = trimmed_lines(read_file(path, max_calls_file));
  for (std::size_t i = 0; i < lines.size(); ++i) {
    std::istringstream words(lines[i].substr(0, lines[i].find('#')));
    for (std::string word; words >> word;) {
      try {
        read_word(word, call, earlier);
      } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}, line {}: '{:.80}' {}", path, i + 1, word, error.what()));
      }
    }
  }
  if (call.flush && !call.steps.empty())
    throw UsageError(path + ": flush= does not go with steps=");
  if (!earlier) return call;
  earlier->input = read_file(stem + ".earlier");
  if (std::filesystem::exists(stem + ".earlier-dictionary", ignored))
    earlier->dictionary = read_file(stem + ".earlier-dictionary");
  call.earlier = std::make_shared<const EarlierRequest>(std::move(*earlier));
  return call;
}

}  // namespace lzcheck::conformance
