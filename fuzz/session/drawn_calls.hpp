#pragma once

#include "conformance/runner/case.hpp"
#include "fuzz/generator/shrinker.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz {

/// All about a case but its stream or its data.
struct Setup {
  conformance::CallOptions call = {};
  Bytes dictionary = {};     ///< For an encoder; a stream comes with its own.
  bool is_followed = false;  ///< Other bytes follow a valid stream.
  bool sweeps_room = false;
};

/// Draws each part that the subject can take, independently of the others.
Setup draw_setup(const conformance::CaseScope& scope, conformance::Task task,
                 const conformance::Vector& vector, Random& random);

/// Offers every simplification once.
void shrink_setup(Setup& setup, Shrinker& shrinker);

}  // namespace lzcheck::fuzz
