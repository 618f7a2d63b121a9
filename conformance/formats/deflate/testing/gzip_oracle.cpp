#include "conformance/formats/deflate/testing/gzip_oracle.hpp"

#include <unistd.h>

#include <array>
#include <cstdio>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

namespace lzcheck::conformance {
namespace {

/// Nothing if the command fails.
std::optional<Bytes> output_of(const std::string& command) {
  std::FILE* const pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) return std::nullopt;
  Bytes output;
  std::array<std::uint8_t, 65536> chunk;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), pipe)) {
    append(output, ByteView(chunk).first(count));
  }
  if (pclose(pipe) != 0) return std::nullopt;
  return output;
}

}  // namespace

bool has_gnu_gzip() {
  const std::optional<Bytes> version = output_of("gzip --version 2>&1");
  return version && as_text(*version).find("Free Software Foundation") != std::string_view::npos;
}

Bytes gnu_gzip(ByteView data, int level) {
  // From a pipe gzip gets short reads, which move its buffer's edges.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::tmpfile(), std::fclose);
  if (!file || pwrite(fileno(file.get()), data.data(), data.size(), 0) != std::ssize(data)) {
    throw std::runtime_error("cannot write a temporary file for gzip");
  }
  const std::optional<Bytes> stream =
      output_of("unset GZIP; exec gzip -n -" + std::to_string(level) + " </dev/fd/" +
                std::to_string(fileno(file.get())));
  if (!stream) throw std::runtime_error("gzip failed");
  return *stream;
}

}  // namespace lzcheck::conformance
