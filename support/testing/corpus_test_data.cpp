#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::inline support {

std::vector<CorpusFile> corpus_files(std::size_t max_size) {
  std::vector<CorpusFile> files;
  const std::optional<std::string> folder = corpora_folder();
  if (!folder) return files;
  for (const std::string_view corpus : {"calgary", "canterbury"}) {
    for (CorpusFile& file : load_corpus(*folder, corpus)) {
      if (file.data.size() <= max_size) files.push_back(std::move(file));
    }
  }
  return files;
}

}  // namespace lzcheck::inline support
