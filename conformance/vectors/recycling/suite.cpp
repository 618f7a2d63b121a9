#include "conformance/vectors/recycling/suite.hpp"

#include <fmt/core.h>

#include "conformance/codecs/recycling.hpp"
#include "conformance/vectors/recycling/vectors.hpp"

namespace lzcheck::conformance {
namespace recycling {

Suite::Suite(int prototype) : prototype_(prototype), design_(recycling_prototype(prototype)) {}

void Suite::accept(std::string_view name, std::string_view section, std::string_view description,
                   const Script& script) {
  Vector& vector = add(name, section, description);
  vector.stream = script.resolved();
  vector.output = script.output();
}

void Suite::reject(ErrorKind error, std::string_view name, std::string_view section,
                   std::string_view description, Bytes stream) {
  Vector& vector = add(name, section, description);
  vector.expect = Expect::reject;
  vector.stream = std::move(stream);
  vector.error = error;
}

Vector& Suite::add(std::string_view name, std::string_view section, std::string_view description) {
  vectors_.push_back({.id = fmt::format("recycle-{}/{}", prototype_, name),
                      .description = std::string(description),
                      .clause = fmt::format("docs/formats/recycling.md, {}", section)});
  return vectors_.back();
}

flate::Lengths uneven_distance_code() {
  flate::Lengths lengths = {5, 6, 7, 7};
  lengths.resize(26, 5);
  lengths.resize(30, 4);
  return lengths;
}

flate::Lengths byte_wide_code() { return flate::even_code(flate::range(2, 257)); }

}  // namespace recycling

std::vector<Vector> recycling_vectors(int prototype) {
  recycling::Suite suite(prototype);
  recycling::add_valid_streams(suite);
  recycling::add_invalid_streams(suite);
  return suite.take();
}

}  // namespace lzcheck::conformance
