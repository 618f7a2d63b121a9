#include "conformance/vectors/catalog.hpp"

#include <iterator>

#include "conformance/container/container_vectors.hpp"

namespace lzcheck::conformance {
namespace {

void add(std::vector<Vector>& vectors, std::vector<Vector> more) {
  vectors.insert(vectors.end(), std::make_move_iterator(more.begin()),
                 std::make_move_iterator(more.end()));
}

}  // namespace

std::vector<Vector> vectors_of(const Codec& codec, const VectorChoice& choice) {
  // These are made of the codec's own vectors, from any family.
  const bool needs_all =
      codec.uses_container() && !choice.raw && choice.wanted.any_of("container/second-frame-");
  const Wanted wanted = needs_all ? Wanted() : choice.wanted;
  std::vector<Vector> own = choice.parameters && codec.vectors_for
                                ? codec.vectors_for(*choice.parameters, wanted)
                                : codec.build_vectors(wanted);
  if (choice.large && codec.large_vectors && choice.wanted.any_of("large/"))
    add(own, codec.large_vectors());
  if (!codec.uses_container()) return own;
  if (choice.raw) {
    for (Vector& vector : own) {
      vector.id.insert(codec.name.size(), "/raw");
      vector.flags.push_back(Flag::raw);
    }
    return own;
  }
  std::vector<Vector> vectors;
  for (const Vector& bare : own) {
    if (!choice.wanted.any_of(name_in(bare.id))) continue;
    if (std::optional<Vector> vector = in_container(codec, bare))
      vectors.push_back(std::move(*vector));
  }
  add(vectors, container_vectors(codec, own, choice.wanted));
  return vectors;
}

std::vector<Vector> every_vector_of(const Codec& codec, bool large, const Wanted& wanted) {
  std::vector<Vector> vectors = vectors_of(codec, {false, large, {}, wanted});
  if (codec.uses_container()) add(vectors, vectors_of(codec, {true, large, {}, wanted}));
  return vectors;
}

std::string stream_suffix(const Codec& codec, bool raw) {
  return raw && codec.uses_container() ? ".raw" : codec.traits.suffix;
}

}  // namespace lzcheck::conformance
