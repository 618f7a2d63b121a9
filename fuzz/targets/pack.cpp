#include "fuzz/targets/pack.hpp"

#include <filesystem>
#include <set>

#include "lzcheck/error.hpp"
#include "support/io/input_file.hpp"

namespace lzcheck::fuzz {

std::size_t packed_length(ByteView start) {
  std::size_t length = 0;
  for (std::size_t i = 0; i < pack_length_bytes; ++i) length |= std::size_t{start[i]} << 8 * i;
  return length;
}

Bytes pack(const std::vector<Bytes>& inputs) {
  Bytes packed;
  for (const Bytes& input : inputs) {
    for (std::size_t i = 0; i < pack_length_bytes; ++i) {
      packed.push_back(static_cast<std::uint8_t>(input.size() >> 8 * i));
    }
    append(packed, input);
  }
  return packed;
}

std::vector<Bytes> unpack(ByteView packed) {
  std::vector<Bytes> inputs;
  while (!packed.empty()) {
    if (packed.size() < pack_length_bytes ||
        packed.size() - pack_length_bytes < packed_length(packed)) {
      throw UsageError("a pack ends inside its input " + std::to_string(inputs.size() + 1));
    }
    inputs.push_back(to_bytes(packed.subspan(pack_length_bytes, packed_length(packed))));
    packed = packed.subspan(pack_length_bytes + inputs.back().size());
  }
  return inputs;
}

std::vector<Bytes> read_inputs(const std::string& path) {
  if (!std::filesystem::is_directory(path)) {
    const Bytes bytes = read_file(path);
    return path.ends_with(".pack") ? unpack(bytes) : std::vector<Bytes>{bytes};
  }
  std::set<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (entry.is_regular_file()) files.insert(entry.path());
  }
  std::vector<Bytes> inputs;
  for (const std::string& file : files) {
    for (Bytes& input : read_inputs(file)) inputs.push_back(std::move(input));
  }
  return inputs;
}

}  // namespace lzcheck::fuzz
