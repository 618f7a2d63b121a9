#include "fuzz/targets/pack.hpp"

#include <filesystem>
#include <set>

#include "lzcheck/error.hpp"
#include "support/io/byte_reader.hpp"
#include "support/io/input_file.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::fuzz {

Bytes pack(const std::vector<Bytes>& inputs) {
  Bytes packed;
  for (const Bytes& input : inputs) {
    append(packed, to_little_endian(input.size(), pack_length_bytes));
    append(packed, input);
  }
  return packed;
}

std::vector<Bytes> unpack(ByteView packed) {
  std::vector<Bytes> inputs;
  MemorySource source(packed);
  for (ByteReader reader(source); reader.offset() < packed.size();) {
    const Bytes length = reader.take(pack_length_bytes);
    inputs.push_back(reader.take(from_little_endian(length)));
    if (length.size() < pack_length_bytes || inputs.back().size() < from_little_endian(length))
      throw UsageError("a pack ends inside its input " + std::to_string(inputs.size()));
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
