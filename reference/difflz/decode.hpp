#pragma once

#include "lzcheck/codec.hpp"
#include "reference/difflz/phrase.hpp"

namespace lzcheck::reference::difflz {

/// The observer sees each phrase that is whole and valid.
Decoded decode(DifflzVariant variant, ByteView payload, const Settings& settings = {},
               const Observer& observer = {});

}  // namespace lzcheck::reference::difflz
