#pragma once

#include "conformance/bytewise/testing/agreement.hpp"

namespace lzcheck::conformance::snappy {

/// Null for the framing, which libsnappy lacks.
bytewise::Oracle libsnappy_oracle(const Codec& codec);

std::size_t libsnappy_size(ByteView data);

}  // namespace lzcheck::conformance::snappy
