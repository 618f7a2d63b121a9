#include "conformance/formats/recycling/vectors/suite.hpp"

#include <fmt/core.h>

#include "conformance/formats/deflate/vectors/literal_blocks.hpp"
#include "conformance/formats/recycling/prototypes.hpp"
#include "conformance/formats/recycling/vectors/vectors.hpp"

namespace lzcheck::conformance {
namespace recycling {

Suite::Suite(int prototype, Wanted wanted)
    : prototype_(prototype),
      design_(recycling_prototype(prototype)),
      suite_(fmt::format("recycle-{}", prototype), "recycling", std::move(wanted)) {}

void Suite::accept(std::string_view name, std::string_view section, std::string_view description,
                   const Script& script) {
  suite_.accept(name, section, description, {script.resolved(), script.output().bytes()});
}

void Suite::reject(ErrorKind error, std::string_view name, std::string_view section,
                   std::string_view description, const Script& script, std::size_t dropped) {
  Bytes stream = script.resolved();
  stream.resize(stream.size() - dropped);
  suite_.reject(name, section, description, {std::move(stream), script.output().bytes()}, error);
}

void Suite::add_literal_blocks() {
  flate::add_literal_blocks(suite_, "Blocks",
                            design_.distances == RecyclingDesign::Distances::full);
}

void Suite::accept_twice(const Script& script) {
  suite_.accept_twice("The end", {script.resolved(), script.output().bytes()});
}

flate::Lengths uneven_distance_code() {
  flate::Lengths lengths = {5, 6, 7, 7};
  lengths.resize(26, 5);
  lengths.resize(30, 4);
  return lengths;
}

flate::Lengths byte_wide_code() { return flate::even_code(flate::range(2, 257)); }

}  // namespace recycling

std::vector<Vector> recycling_vectors(int prototype, const Wanted& wanted) {
  recycling::Suite suite(prototype, wanted);
  recycling::add_valid_streams(suite);
  recycling::add_invalid_streams(suite);
  suite.add_literal_blocks();
  return suite.release();
}

}  // namespace lzcheck::conformance
