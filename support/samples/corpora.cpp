#include "support/samples/corpora.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unistd.h>

#include <cstdlib>

#include "lzcheck/error.hpp"
#include "support/io/digest.hpp"
#include "support/io/input_file.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::inline support {
namespace {

/// Lines of "DIGEST  CORPUS/NAME".
constexpr std::string_view manifest =
#include "generated/corpora.sha256.inc"
    ;

}  // namespace

std::optional<std::string> corpora_folder() {
  const char* const folder = std::getenv("LZCHECK_CORPORA");
  if (folder == nullptr || *folder == '\0') return std::nullopt;
  return folder;
}

std::vector<CorpusFile> load_corpus(const std::string& folder, std::string_view corpus) {
  std::vector<CorpusFile> files;
  std::vector<std::string> faults;
  for (const std::string& line : trimmed_lines(as_bytes(manifest))) {
    const std::string digest = line.substr(0, line.find(' '));
    const std::string entry = line.substr(line.rfind(' ') + 1);
    if (entry.substr(0, entry.find('/')) != corpus) continue;
    const std::string path = folder + "/" + entry;
    try {
      files.push_back({entry.substr(corpus.size() + 1), read_file(path)});
      if (sha256(files.back().data) != digest) faults.push_back(path + " is altered");
    } catch (const UsageError& error) {
      faults.emplace_back(error.what());
    }
  }
  if (!faults.empty()) {
    const std::string whole = folder + "/" + std::string(corpus);
    if (access(whole.c_str(), F_OK) != 0) faults = {"there is no folder " + whole};
    throw UsageError(fmt::format("{}. `scripts/fetch-corpora DIR` downloads the corpora",
                                 fmt::join(faults, "; ")));
  }
  if (files.empty()) throw UsageError("there is no corpus '" + std::string(corpus) + "'");
  return files;
}

}  // namespace lzcheck::inline support
