#pragma once

#include "reference/deflate/observer.hpp"

namespace lzcheck::reference {

/// RFC 1952: a series of members. Another member is read whenever ID1 follows a trailer.
void read_gzip_file(BitReader& bits, Sink& output, std::uint64_t limit, Observer& observer);

}  // namespace lzcheck::reference
