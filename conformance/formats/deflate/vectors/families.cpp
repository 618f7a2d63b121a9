#include "conformance/formats/deflate/vectors/families.hpp"

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance {

std::vector<Vector> deflate_vectors(Framing framing, const Wanted& wanted) {
  using namespace flate;
  Suite suite(framing, wanted);
  add_blocks(suite);
  add_matches(suite);
  add_code_shapes(suite);
  suite.part("header/ repeat/", add_headers);
  add_successions(suite);
  suite.part("input-border/", add_input_borders);
  suite.part("scale/", add_scale);
  suite.part("dictionary/", add_dictionaries);
  suite.part("bad-type/ bad-nlen/", add_bad_blocks);
  suite.part("oversubscribed/ incomplete/ bad-header/ bad-repeat/", add_bad_headers);
  suite.part("too-far/ bad-symbol/", add_bad_data);
  suite.part("late-fault/", add_late_faults);
  suite.part("cut/", add_cuts);
  suite.part("checksum/ bad-checksum/ bad-isize/ cut/", add_checksums);
  suite.part("zlib-header/ bad-zlib-header/", add_zlib_headers);
  suite.part("gzip-header/ gzip-extra/ gzip-name/ bad-gzip-header/ cut/", add_gzip_headers);
  suite.part("members/ bad-member/ trailing/", add_members);
  suite.part("long-length/ long-copy/ bit-buffer/ too-far/ bad-symbol/", add_long_matches);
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
