#pragma once

#include <vector>

#include "support/samples/corpora.hpp"

namespace lzcheck::inline support {

/// Whether this build runs under the sanitizers, where tests of the slow reference take less data.
#if defined(__SANITIZE_ADDRESS__)
inline constexpr bool sanitized = true;
#elif defined(__has_feature)
inline constexpr bool sanitized = __has_feature(address_sanitizer);
#else
inline constexpr bool sanitized = false;
#endif

/// The files of both corpora that have at most `max_size` bytes; none without LZCHECK_CORPORA.
std::vector<CorpusFile> corpus_files(std::size_t max_size = SIZE_MAX);

}  // namespace lzcheck::inline support

/// Reports the current GoogleTest test as skipped where the corpora are not at hand.
#define SKIP_WITHOUT_CORPORA() \
  if (!::lzcheck::corpora_folder()) GTEST_SKIP() << "LZCHECK_CORPORA is not set"
