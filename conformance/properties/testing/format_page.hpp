#pragma once

#include <string>
#include <string_view>

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

/// The text of docs/formats/NAME.md.
std::string format_page(std::string_view name);

/// What a page lacks of its worked example, or "": the stream that both sides write for `text`, in
/// hexadecimal, and its listing. Listings that are statements have docs/listings.md instead.
std::string missing_from_example(const Codec& codec, std::string_view page, std::string_view text);

}  // namespace lzcheck::conformance
