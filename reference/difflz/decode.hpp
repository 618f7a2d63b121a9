#pragma once

#include "lzcheck/codec.hpp"
#include "reference/difflz/phrase.hpp"

namespace lzcheck::reference::difflz {

/// The observer sees each phrase once it is completely decoded and valid.
Decoded decode(DifflzVariant variant, ByteView payload, const Settings& settings = {},
               const Observer& observer = {});

}  // namespace lzcheck::reference::difflz
