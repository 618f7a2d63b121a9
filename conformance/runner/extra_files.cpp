#include "conformance/runner/extra_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "conformance/grading/grader.hpp"
#include "conformance/listing/assembler.hpp"
#include "conformance/runner/saved_call.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/io/input_file.hpp"
#include "support/text/escape.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

namespace fs = std::filesystem;

/// All files are held in memory, with the data that the streams yield.
constexpr std::uint64_t max_extra_bytes = 1024 * mebibyte;

constexpr std::array<std::string_view, 2> listing_suffixes = {".listing.txt", ".listing"};

/// Files that belong to another of the same stem.
constexpr std::array<std::string_view, 7> companion_suffixes = {
    ".report.txt", ".expected",          ".actual", ".dictionary", ".calls",
    ".earlier",    ".earlier-dictionary"};

bool exists(const std::string& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

/// The path without the suffix, if it ends with that in any letter case.
std::optional<std::string> stem_before(const std::string& path, std::string_view suffix) {
  if (!lower_case(path).ends_with(suffix)) return std::nullopt;
  return path.substr(0, path.size() - suffix.size());
}

/// In order, without hidden files and folders.
std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file()) {
      files.push_back(entry->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

class ExtraReader {
 public:
  ExtraReader(const Requirements& requirements, const Capabilities& capabilities)
      : requirements_(requirements),
        capabilities_(capabilities),
        suffix_(stream_suffix(*requirements.codec, requirements.raw)) {}

  void read(const std::string& path) {
    const std::size_t before = files_.streams.size() + files_.inputs.size();
    try {
      if (!fs::is_directory(path)) {
        read_one(path, fs::path(path).filename(), true);
      } else {
        for (const fs::path& file : files_below(path))
          read_one(file, file.lexically_relative(path), false);
      }
    } catch (const fs::filesystem_error& error) {
      throw UsageError(fmt::format("cannot read {}: {}",
                                   error.path1().empty() ? path : error.path1().string(),
                                   error.code().message()));
    }
    if (files_.streams.size() + files_.inputs.size() > before) return;
    throw UsageError(fmt::format(
        "--extra {} holds nothing for this run: streams (*{}) and listings (*.listing.txt) are for "
        "a decoder, and inputs (*.input) for an encoder",
        path, suffix_));
  }

  ExtraFiles take() { return std::move(files_); }

 private:
  void read_one(const std::string& path, const std::string& name, bool is_named) {
    if (is_named && !exists(path)) read_file(path);  // It says why.
    if (const auto stem = stem_before(path, ".input")) return add_input(path, *stem, name);
    if (const auto stem = stem_before(path, suffix_)) {
      if (is_named || !is_encoders_output(*stem)) add_stream(path, *stem, name, std::nullopt);
      return;
    }
    for (const std::string_view suffix : listing_suffixes) {
      if (const auto stem = stem_before(path, suffix))
        return add_listing(path, *stem, name, is_named);
    }
    const auto is_companion = [&](std::string_view suffix) {
      return stem_before(path, suffix).has_value();
    };
    const std::string stem = fs::path(path).replace_extension();
    // With a report beside it, this is the stream of another codec's finding.
    if (!is_named &&
        (std::ranges::any_of(companion_suffixes, is_companion) || exists(stem + ".report.txt")))
      return;
    // The name says nothing, so the file is tried in every role that the subject has.
    if (capabilities_.decode) add_stream(path, stem, name, as_listing(path));
    add_input(path, stem, name);
  }

  static bool is_encoders_output(const std::string& stem) {
    return exists(stem + ".report.txt") && exists(stem + ".input");
  }

  static std::optional<Bytes> as_listing(const std::string& path) {
    try {
      Bytes stream = assemble(read_file(path));
      if (!stream.empty()) return stream;
    } catch (const ListingError&) {
      // Then it is a stream as it is.
    }
    return std::nullopt;
  }

  void add_listing(const std::string& path, const std::string& stem, const std::string& name,
                   bool is_named) {
    const bool has_stream = exists(stem + suffix_);
    const bool is_of_another_codec = !has_stream && exists(stem + ".report.txt");
    if (!capabilities_.decode || (!is_named && (is_encoders_output(stem) || is_of_another_codec)))
      return;
    try {
      Bytes stream = assemble(read_file(path, max_listing_size));
      // --save writes both, and they differ only once the listing is edited.
      if (!is_named && has_stream && stream == read_file(stem + suffix_)) return;
      add_stream(path, stem, name, std::move(stream));
    } catch (const ListingError& error) {
      throw UsageError(fmt::format("{}, {}", path, error.what()));
    }
  }

  void add_stream(const std::string& path, const std::string& stem, const std::string& name,
                  std::optional<Bytes> assembled) {
    if (!capabilities_.decode) return;
    const Codec& codec = *requirements_.codec;
    std::optional<Vector> vector =
        graded(codec, requirements_.raw,
               {.id = fmt::format("{}/{}{}", codec.name, requirements_.raw ? "raw/" : "",
                                  id_for(name, stream_names_)),
                .stream = assembled ? std::move(*assembled) : read_file(path),
                .dictionary = dictionary_of(stem),
                .parameters = requirements_.settings.parameters});
    if (!vector)
      throw UsageError(
          fmt::format("{} yields more than {}", path, counted(max_payload_data, "byte")));
    vector->description = fmt::format("The file {}. {}", printable(path), vector->description);
    count(vector->stream.size() + vector->output.size());
    files_.streams.push_back(
        {std::move(*vector), exists(stem + ".input") ? std::nullopt : load_call(stem)});
  }

  void add_input(const std::string& path, const std::string& stem, const std::string& name) {
    if (!capabilities_.encode) return;
    // Not as nested braces: g++ 12 destroys the inner aggregate twice if a later element throws.
    EncoderInput input = {id_for(name, input_names_), "The file " + printable(path),
                          read_file(path), dictionary_of(stem), true};
    files_.inputs.push_back({std::move(input), load_call(stem)});
    count(files_.inputs.back().input.data.size());
  }

  Bytes dictionary_of(const std::string& stem) const {
    const std::string path = stem + ".dictionary";
    return requirements_.codec->traits.takes_dictionary && exists(path) ? read_file(path) : Bytes();
  }

  void count(std::uint64_t size) {
    if ((total_ += size) > max_extra_bytes)
      throw UsageError(fmt::format("the files of --extra and their data pass {} in all",
                                   counted(max_extra_bytes, "byte")));
  }

  /// An id is in lower case, and has nothing that a glob, a list or a shell would act on.
  static std::string id_for(const std::string& name, std::set<std::string>& taken) {
    std::string plain = lower_case(name);
    std::ranges::replace_if(
        plain,
        [](char letter) {
          return std::string_view("abcdefghijklmnopqrstuvwxyz0123456789/._-").find(letter) ==
                 std::string::npos;
        },
        '-');
    std::string id = plain;
    for (std::size_t number = 2; !taken.insert(id).second; ++number)
      id = fmt::format("{}-{}", plain, number);
    return fmt::format("{}/{}", extra_family, id);
  }

  const Requirements& requirements_;
  const Capabilities& capabilities_;
  std::string suffix_;
  ExtraFiles files_;
  std::set<std::string> stream_names_;
  std::set<std::string> input_names_;
  std::uint64_t total_ = 0;
};

}  // namespace

ExtraFiles read_extra_files(const std::vector<std::string>& paths, const Requirements& requirements,
                            const Capabilities& capabilities) {
  ExtraReader reader(requirements, capabilities);
  for (const std::string& path : paths) reader.read(path);
  return reader.take();
}

}  // namespace lzcheck::conformance
