#include "conformance/formats/deflate/testing/gzip_oracle.hpp"

#include <stdexcept>
#include <string>

#include "support/process/process.hpp"
#include "support/process/run_on_files.hpp"

namespace lzcheck::conformance {

bool has_gnu_gzip() {
  if (!is_installed("gzip")) return false;
  const Bytes version = run_on_files({"gzip", "--version"}, {}).output;
  return as_text(version).find("Free Software Foundation") != std::string_view::npos;
}

Bytes gnu_gzip(ByteView data, int level) {
  // It has to read a file: from a pipe gzip gets short reads, which change where its buffer is
  // refilled, and so its output.
  ProgramRun run = run_on_files({"gzip", "-nc", "-" + std::to_string(level)}, {to_bytes(data)});
  if (!run.succeeded) throw std::runtime_error("gzip failed");
  return std::move(run.output);
}

}  // namespace lzcheck::conformance
