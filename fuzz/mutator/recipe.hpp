#pragma once

#include "support/samples/samples.hpp"

// A recipe is a short program for long data, so that a small input fills and slides a window. Any
// bytes are a valid recipe. A byte stands for itself, but 0xFF starts a step of six bytes, which
// adds a copy of earlier data or a stretch of generated data.
namespace lzcheck::fuzz {

/// The data of a recipe, cut at `most` bytes.
Bytes expand_recipe(ByteView recipe, std::size_t most);

/// A recipe that holds `data` as plain bytes.
Bytes recipe_for(ByteView data);

/// Adds, drops or changes one step, or some plain bytes. A new step adds at most `longest` bytes.
void mutate_recipe(Bytes& recipe, std::size_t longest, Random& random);

/// Each kind of data at several sizes up to `most`.
std::vector<Bytes> seed_recipes(std::size_t most);

}  // namespace lzcheck::fuzz
