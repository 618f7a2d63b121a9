#pragma once

#include <string>
#include <string_view>

namespace lzcheck::tracker {

/// Google Benchmark writes NaN and Infinity, which JSON lacks; they become null. Bytes that are no
/// UTF-8 become `\xNN`. Throws UsageError for text that is nested deeper than any results are.
std::string as_strict_json(std::string_view text);

}  // namespace lzcheck::tracker
