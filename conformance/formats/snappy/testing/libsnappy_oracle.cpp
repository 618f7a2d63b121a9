#include "conformance/formats/snappy/testing/libsnappy_oracle.hpp"

#include <snappy-c.h>

namespace lzcheck::conformance::snappy {
namespace {

std::optional<Bytes> libsnappy_decode(const Codec& /*codec*/, ByteView stream,
                                      ByteView /*dictionary*/, std::size_t room) {
  Bytes data(room);
  data.reserve(1);
  if (snappy_uncompress(reinterpret_cast<const char*>(stream.data()), stream.size(),
                        reinterpret_cast<char*>(data.data()), &room) != SNAPPY_OK)
    return std::nullopt;
  data.resize(room);
  return data;
}

}  // namespace

bytewise::Oracle libsnappy_oracle(const Codec& codec) {
  return codec.traits.is_one_block ? libsnappy_decode : nullptr;
}

std::size_t libsnappy_size(ByteView data) {
  std::string stream(snappy_max_compressed_length(data.size()), 0);
  std::size_t size = stream.size();
  snappy_compress(reinterpret_cast<const char*>(data.data()), data.size(), stream.data(), &size);
  return size;
}

}  // namespace lzcheck::conformance::snappy
