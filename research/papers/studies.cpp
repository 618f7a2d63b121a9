#include "research/papers/studies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "lzcheck/error.hpp"
#include "support/text/names.hpp"

namespace lzcheck::research {

#define LZCHECK_ENTRY(stem) Study stem##_study(const Corpora&);
#include "generated/papers/studies.inc"
#undef LZCHECK_ENTRY

namespace {

std::string study_name(std::string_view given) {
  std::string name = lower_case(given);
  std::ranges::replace(name, '_', '-');
  return name;
}

std::map<std::string, Study (*)(const Corpora&)> all_studies() {
  return {
#define LZCHECK_ENTRY(stem) {study_name(#stem), stem##_study},
#include "generated/papers/studies.inc"
#undef LZCHECK_ENTRY
  };
}

}  // namespace

Corpora load_corpora(const std::string& folder) {
  std::vector<std::string> faults;
  const auto load = [&](std::string_view corpus) -> std::vector<CorpusFile> {
    try {
      return load_corpus(folder, corpus);
    } catch (const UsageError& error) {
      faults.emplace_back(error.what());
      return {};
    }
  };
  Corpora corpora = {load("calgary"), load("canterbury")};
  if (!faults.empty()) throw UsageError(fmt::to_string(fmt::join(faults, ". ")));
  return corpora;
}

const Bytes& data_of(const std::vector<CorpusFile>& corpus, std::string_view name) {
  const auto file = std::ranges::find(corpus, name, &CorpusFile::name);
  if (file == corpus.end()) throw UsageError(fmt::format("the corpus has no file '{}'", name));
  return file->data;
}

std::vector<std::string> study_names() {
  std::vector<std::string> names;
  for (const auto& [name, run] : all_studies()) names.push_back(name);
  return names;
}

std::vector<std::string> select_studies(const std::vector<std::string>& wanted) {
  if (wanted.empty()) return study_names();
  std::set<std::string> selected;
  for (const std::string& given : wanted) {
    const std::string name = study_name(given);
    if (!all_studies().contains(name)) {
      throw UsageError(fmt::format(
          "there is no study '{}'; did you mean '{}'? `lzcheck papers --list` lists all", given,
          nearest_name(name, study_names())));
    }
    selected.insert(name);
  }
  return {selected.begin(), selected.end()};
}

Study run_study(const std::string& name, const Corpora& corpora) {
  Study study = all_studies().at(name)(corpora);
  study.name = name;
  return study;
}

}  // namespace lzcheck::research
