#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::bench {

using Files = std::vector<Bytes>;

/// Files that are made when first needed, so that benchmarks that do not run cost nothing. Copies
/// share them.
class LazyFiles {
 public:
  explicit LazyFiles(std::function<Files()> make);
  const Files& get() const;

 private:
  struct State {
    std::function<Files()> make;
    std::optional<Files> files;
  };
  std::shared_ptr<State> state_;
};

/// One iteration of a benchmark codes each of the files on its own.
struct DataSet {
  std::string name;
  LazyFiles files;
  bool spans_frames = false;  ///< Whether the container has work for a second thread.
};

/// Whether `name` is a corpus or one of its files.
bool needs_corpora(const std::string& name);

/// "calgary", "canterbury", one file as in "calgary:pic", or generated data as in "prose-10MB",
/// "mixed" and "mixed:json-4KiB". Throws UsageError for any other name, and for a corpus without
/// its folder.
DataSet named_data(const std::string& name, const std::optional<std::string>& corpora);

/// Each kind of the mixed data in each of its sizes, as in "mixed:json-4KiB".
std::vector<std::string> mixed_data_names();

/// Cuts `data` into files of `piece` bytes, and one with the rest.
void append_pieces(Files& files, ByteView data, std::size_t piece);

/// Both corpora if there is a folder, or else 1 MB of each kind of generated data.
std::vector<std::string> default_data_names(const std::optional<std::string>& corpora);

/// A data set of each file, named "file:" and its path.
std::vector<DataSet> user_data(const std::vector<std::string>& paths);

std::uint64_t total_size(const Files& files);

}  // namespace lzcheck::bench
