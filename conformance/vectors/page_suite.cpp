#include "conformance/vectors/page_suite.hpp"

#include <fmt/core.h>

namespace lzcheck::conformance {

Vector& PageSuite::accept(std::string_view name, std::string_view section,
                          std::string_view description, BuiltPayload payload) {
  return vectors_.emplace_back(
      Vector{.id = fmt::format("{}/{}", prefix_, name),
             .description = std::string(description),
             .clause = fmt::format("docs/formats/{}.md, {}", page_, section),
             .stream = std::move(payload.stream),
             .output = std::move(payload.data)});
}

Vector& PageSuite::reject(std::string_view name, std::string_view section,
                          std::string_view description, BuiltPayload payload, ErrorKind error) {
  Vector& vector = accept(name, section, description, std::move(payload));
  vector.expect = Expect::reject;
  vector.error = error;
  return vector;
}

void PageSuite::accept_followed(std::string_view name, std::string_view section,
                                std::string_view description, BuiltPayload payload, ByteView more) {
  append(payload.stream, more);
  Vector& vector = accept(name, section, description, std::move(payload));
  vector.level = Level::may;
  vector.trailing = more.size();
  vector.flags = {Flag::trailing_bytes};
}

void PageSuite::accept_twice(std::string_view section, const BuiltPayload& payload) {
  accept_followed("end/trailing-bytes", section, "Another payload follows the end", payload,
                  payload.stream);
}

}  // namespace lzcheck::conformance
