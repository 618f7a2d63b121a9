#pragma once

#include <string>
#include <vector>

#include "research/papers/study.hpp"
#include "support/process/in_parallel.hpp"
#include "support/samples/corpora.hpp"

// A file NAME.cpp in `studies/` joins the list by defining `Study NAME_study(const Corpora&)`.
// The study's name is NAME with hyphens for underscores.
namespace lzcheck::research {

struct Corpora {
  std::vector<CorpusFile> calgary;
  std::vector<CorpusFile> canterbury;
};

/// Throws UsageError, naming each file that is missing or altered.
Corpora load_corpora(const std::string& folder);

/// The data of the file of this name.
const Bytes& data_of(const std::vector<CorpusFile>& corpus, std::string_view name);

std::vector<std::string> study_names();

/// The studies among `wanted`, in the order of study_names(); all of them if it is empty. Ignores
/// case. Throws UsageError, with the nearest name, for one that does not exist.
std::vector<std::string> select_studies(const std::vector<std::string>& wanted);

Study run_study(const std::string& name, const Corpora& corpora);

}  // namespace lzcheck::research
