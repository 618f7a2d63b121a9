#include "conformance/runner/zipped_cases.hpp"

#include <fmt/core.h>

#include "conformance/container/zip_file.hpp"
#include "conformance/grading/grader.hpp"

namespace lzcheck::conformance {

Content zipped(const Requirements& requirements, const Vector& vector) {
  const Codec& codec = *requirements.codec;
  if (vector.expect == Expect::accept || !vector.output.empty())
    return zip::file_of(codec.traits.zip_method, vector.stream, vector.output);
  Bytes data;
  MemorySink sink(data);
  grade(codec, false, vector.stream.bytes(), sink, vector.settings());
  return zip::file_of(codec.traits.zip_method, vector.stream, data);
}

std::optional<Finding> unzip(const Requirements& requirements, const Vector& vector, Bytes& file) {
  const auto faulty = [](const std::string& fault) {
    return Finding{Outcome::invalid_stream, "writes a faulty ZIP file",
                   "wrote a faulty ZIP file: " + fault};
  };
  try {
    const zip::Entry entry = zip::first_entry(file);
    if (entry.data_size != vector.output.size() || entry.crc32 != zip::crc32_of(vector.output))
      return faulty("its entry has the size or the CRC-32 of other data");
    if (entry.method == zip::stored) {
      if (std::ranges::equal(entry.stream, vector.output.bytes())) return Finding{Outcome::accept};
      return faulty("its entry stores other data");
    }
    if (const unsigned method = requirements.codec->traits.zip_method; entry.method != method)
      return faulty(fmt::format("its entry has method {}, not {}", entry.method, method));
    file = to_bytes(entry.stream);
    return std::nullopt;
  } catch (const DataError& error) {
    return faulty(error.describe());
  }
}

}  // namespace lzcheck::conformance
