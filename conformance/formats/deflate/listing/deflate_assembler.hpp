#pragma once

#include <memory>

#include "conformance/listing/format_assembler.hpp"

namespace lzcheck::conformance {

/// The statements of Deflate and of its two framings: docs/listings.md.
std::unique_ptr<FormatAssembler> deflate_assembler(const AssemblyLimits& limits);

/// The same statements, with Deflate64's lengths and distances.
std::unique_ptr<FormatAssembler> deflate64_assembler(const AssemblyLimits& limits);

}  // namespace lzcheck::conformance
