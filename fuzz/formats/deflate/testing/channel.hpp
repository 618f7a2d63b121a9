#pragma once

#include "fuzz/targets/target.hpp"

namespace lzcheck::fuzz {

Target channel_write_target();
Target channel_read_target();

}  // namespace lzcheck::fuzz
