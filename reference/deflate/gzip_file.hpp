#pragma once

#include "reference/deflate/observer.hpp"

namespace lzcheck::reference {

/// RFC 1952: a series of members. The file goes on for as long as ID1 follows a trailer.
void read_gzip_file(BitReader& bits, Sink& output, std::uint64_t limit, Observer& observer);

}  // namespace lzcheck::reference
