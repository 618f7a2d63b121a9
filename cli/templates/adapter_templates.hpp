#pragma once

#include <string>
#include <string_view>

namespace lzcheck::cli {

/// "c++, go, ..."
std::string template_languages();

/// That language's adapter from conformance/adapters, joined into one file that opens with the
/// commands to build and run it. Throws UsageError for an unknown language.
std::string adapter_template(std::string_view language);

}  // namespace lzcheck::cli
