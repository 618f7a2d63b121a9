#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

struct CorpusFile {
  std::string name;
  Bytes data;
};

/// The folder that LZCHECK_CORPORA names, if it is set.
std::optional<std::string> corpora_folder();

/// The files of `corpus` ("calgary" or "canterbury") below `folder`, in order of name. Throws
/// UsageError, naming each file that is missing or differs from `corpus/corpora.sha256`.
std::vector<CorpusFile> load_corpus(const std::string& folder, std::string_view corpus);

}  // namespace lzcheck::inline support
