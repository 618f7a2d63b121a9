#pragma once

#include <iosfwd>
#include <memory>

#include "conformance/listing/format_assembler.hpp"
#include "lzcheck/codec.hpp"

// The statements of docs/listings.md, "Snappy".
namespace lzcheck::conformance::snappy {

/// For an invalid stream these list up to the fault, and then throw DataError.
void list_raw(ByteView stream, const Settings& settings, std::ostream& output);
void list_framed(ByteView stream, const Settings& settings, std::ostream& output);

std::unique_ptr<FormatAssembler> assembler(const AssemblyLimits& limits);

}  // namespace lzcheck::conformance::snappy
