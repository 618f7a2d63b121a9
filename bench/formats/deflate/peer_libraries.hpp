#pragma once

#include <string>
#include <vector>

#include "bench/suite/coders.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::bench {

/// Another project's Deflate library, used as favourably as it allows: in one shot, with a state
/// that is kept between calls, into a buffer that is ready.
struct PeerLibrary {
  std::string name;
  Coder (*decoder)(Framing);
  Coder (*encoder)(Framing, int level);
  int highest_level;
  Checksum crc32;
  Checksum adler32;
};

/// Those of zlib, libdeflate and ISA-L that were installed when this was built.
std::vector<PeerLibrary> peer_libraries();

}  // namespace lzcheck::bench
