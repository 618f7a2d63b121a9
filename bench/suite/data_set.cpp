#include "bench/suite/data_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "lzcheck/error.hpp"
#include "support/io/input_file.hpp"
#include "support/samples/corpora.hpp"
#include "support/samples/mixed_data.hpp"
#include "support/text/escape.hpp"
#include "support/text/names.hpp"

namespace lzcheck::bench {
namespace {

constexpr std::size_t megabyte = 1000000;

struct Generator {
  std::string_view kind;
  Bytes (*make)(std::size_t size);
};

constexpr std::array<Generator, 6> generators = {{
    {"prose", [](std::size_t size) { return prose(size); }},
    {"zeros", [](std::size_t size) { return Bytes(size); }},
    {"period-2", [](std::size_t size) { return periodic(size, as_bytes("ab")); }},
    {"period-7", [](std::size_t size) { return periodic(size, as_bytes("abacabd")); }},
    {"two-symbols", [](std::size_t size) { return alphabet_noise(size, 2); }},
    {"noise", [](std::size_t size) { return noise(size); }},
}};

/// The sizes of the mixed data: the end of a name, and the bytes of a piece.
constexpr std::array<std::pair<std::string_view, std::size_t>, 4> mixed_sizes = {
    {{"", SIZE_MAX}, {"-300B", 300}, {"-4KiB", 4 * kibibyte}, {"-64KiB", 64 * kibibyte}}};

/// `name` is "CORPUS" or "CORPUS:FILE".
Files corpus_files(const std::string& folder, const std::string& name) {
  const std::string corpus = name.substr(0, name.find(':'));
  Files files;
  for (CorpusFile& file : load_corpus(folder, corpus)) {
    if (name == corpus || name == corpus + ":" + file.name) files.push_back(std::move(file.data));
  }
  if (files.empty()) throw UsageError(fmt::format("there is no corpus file '{}'", name));
  return files;
}

/// The files of "mixed[:KIND]", whole or in pieces of `piece` bytes. Even in small pieces there is
/// more than a branch predictor can learn.
Files mixed_files(const std::vector<DataKind>& kinds, std::size_t piece) {
  Files files;
  for (const DataKind& kind : kinds) {
    append_pieces(files, kind.make(piece < 64 * kibibyte ? 512 * kibibyte : 2 * mebibyte), piece);
  }
  return files;
}

std::optional<DataSet> mixed_data(const std::string& name) {
  std::map<std::string, std::vector<DataKind>> choices;
  for (const DataKind& kind : mixed_kinds) {
    choices["mixed"].push_back(kind);
    choices[fmt::format("mixed:{}", kind.name)] = {kind};
  }
  for (const auto& [stem, kinds] : choices) {
    for (const auto& [suffix, piece] : mixed_sizes) {
      const std::string whole = stem + std::string(suffix);
      if (lower_case(whole) == name)
        return DataSet{whole, LazyFiles(std::bind_front(mixed_files, kinds, piece))};
    }
  }
  return std::nullopt;
}

DataSet generated_data(const std::string& name) {
  if (const std::optional<DataSet> mixed = mixed_data(name)) return *mixed;
  std::vector<std::string> kinds;
  for (const Generator& generator : generators) {
    const std::string prefix = kinds.emplace_back(generator.kind) + "-";
    if (!name.starts_with(prefix)) continue;
    std::size_t count = 0;
    const char* const unit = std::from_chars(&name[prefix.size()], &name[name.size()], count).ptr;
    if (std::string_view(unit) != "mb" || count == 0 || count > max_payload_data / megabyte)
      continue;
    return {fmt::format("{}{}MB", prefix, count),
            LazyFiles([generator, count] { return Files{generator.make(count * megabyte)}; }),
            count * megabyte > max_frame_data};
  }
  std::vector<std::string_view> parts;
  for (const DataKind& kind : mixed_kinds) parts.push_back(kind.name);
  throw UsageError(fmt::format(
      "there is no data '{}'; there are calgary, canterbury, CORPUS:FILE, KIND-1MB to "
      "KIND-{}MB of the kinds {}, and mixed[:PART][-300B|-4KiB|-64KiB] of the parts {}",
      name, max_payload_data / megabyte, fmt::join(kinds, ", "), fmt::join(parts, ", ")));
}

}  // namespace

LazyFiles::LazyFiles(std::function<Files()> make)
    : state_(std::make_shared<State>(State{std::move(make), {}})) {}

const Files& LazyFiles::get() const {
  if (!state_->files) state_->files = state_->make();
  return *state_->files;
}

bool needs_corpora(const std::string& name) {
  const std::string corpus = name.substr(0, name.find(':'));
  return corpus == "calgary" || corpus == "canterbury";
}

DataSet named_data(const std::string& name, const std::optional<std::string>& corpora) {
  const std::string lower = lower_case(name);
  if (!needs_corpora(lower)) return generated_data(lower);
  if (!corpora) throw UsageError(name + " needs --corpora DIR or LZCHECK_CORPORA");
  return {lower, LazyFiles([folder = *corpora, lower] { return corpus_files(folder, lower); })};
}

std::vector<std::string> mixed_data_names() {
  std::vector<std::string> names;
  for (const DataKind& kind : mixed_kinds) {
    for (const auto& [suffix, piece] : mixed_sizes) {
      names.push_back(fmt::format("mixed:{}{}", kind.name, suffix));
    }
  }
  return names;
}

void append_pieces(Files& files, ByteView data, std::size_t piece) {
  for (; !data.empty(); data = data.subspan(files.back().size())) {
    files.push_back(to_bytes(data.first(std::min(piece, data.size()))));
  }
}

std::vector<std::string> default_data_names(const std::optional<std::string>& corpora) {
  if (corpora) return {"calgary", "canterbury"};
  std::vector<std::string> names;
  for (const Generator& generator : generators)
    names.push_back(std::string(generator.kind) + "-1MB");
  return names;
}

std::vector<DataSet> user_data(const std::vector<std::string>& paths) {
  std::vector<DataSet> sets;
  for (const std::string& path : paths) {
    Files files = {read_file(path)};
    const std::size_t size = files[0].size();
    if (size == 0) throw UsageError(path + " is empty, so it has no speed");
    sets.push_back({"file:" + printable(path),
                    LazyFiles([files = std::move(files)]() mutable { return std::move(files); }),
                    size > max_frame_data});
  }
  return sets;
}

std::uint64_t total_size(const Files& files) {
  std::uint64_t size = 0;
  for (const Bytes& file : files) size += file.size();
  return size;
}

}  // namespace lzcheck::bench
