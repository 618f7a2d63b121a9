#pragma once

#include "lzcheck/codec.hpp"
#include "reference/lzpp/message.hpp"

namespace lzcheck::reference::lzpp {

/// The length of the data, as the header gives it.
std::size_t declared_size(ByteView payload);

/// The observer sees each message once it is completely decoded and valid.
Decoded decode(ByteView payload, const Settings& settings = {}, const Observer& observer = {});

}  // namespace lzcheck::reference::lzpp
