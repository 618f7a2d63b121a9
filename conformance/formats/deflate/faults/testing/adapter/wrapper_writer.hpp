#pragma once

#include "conformance/formats/deflate/faults/testing/adapter/settings.hpp"
#include "lzcheck/bytes.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance::planted {

/// Makes the header and the trailer of zlib or gzip, and keeps the checksum.
class WrapperWriter {
 public:
  WrapperWriter(Framing framing, const Settings& settings)
      : framing_(framing), settings_(settings) {}

  void reset(ByteView dictionary);
  void add(ByteView data);
  void restart_checksum() { checksum_ = framing_ == Framing::zlib ? 1 : 0; }
  void restart_size() { size_ = 0; }

  /// For a stream whose first block has `level`.
  Bytes header(int level) const;
  Bytes trailer() const;
  bool has_dictid() const { return has_dictid_; }

 private:
  Framing framing_;
  const Settings& settings_;
  bool has_dictid_ = false;
  std::uint32_t dictid_ = 0;
  std::uint32_t checksum_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace lzcheck::conformance::planted
