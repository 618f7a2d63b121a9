#include "conformance/formats/deflate/vectors/families.hpp"

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance {

std::vector<Vector> deflate_vectors(Framing framing) {
  using namespace flate;
  Suite suite(framing);
  for (const auto add : {add_blocks, add_matches, add_code_shapes, add_headers, add_successions,
                         add_input_borders, add_scale, add_dictionaries, add_bad_blocks,
                         add_bad_headers, add_bad_data, add_late_faults, add_cuts, add_checksums,
                         add_zlib_headers, add_gzip_headers, add_members, add_long_matches}) {
    add(suite);
  }
  return suite.take();
}

std::vector<Vector> large_deflate_vectors(Framing framing) {
  flate::Suite suite(framing);
  add_large(suite);
  std::vector<Vector> vectors = suite.take();
  for (Vector& vector : vectors) vector.flags.push_back(Flag::large);
  return vectors;
}

}  // namespace lzcheck::conformance
