#pragma once

#include "reference/deflate/dialect.hpp"
#include "reference/deflate/observer.hpp"
#include "reference/deflate/output_stream.hpp"

namespace lzcheck::reference {

/// RFC 1951: decodes blocks up to the last, and stops at the byte boundary after it.
void inflate(BitReader& bits, OutputStream& output, Observer& observer,
             const Dialect& dialect = deflate_dialect);

}  // namespace lzcheck::reference
