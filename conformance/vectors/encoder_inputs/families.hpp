#pragma once

#include "conformance/vectors/encoder_inputs.hpp"

// The families of encoder inputs that name no format.
namespace lzcheck::conformance::encoder_data {

using Inputs = std::vector<EncoderInput>;

/// Calls `add`, unless none of the names that start so is wanted. See Wanted::part.
inline void add_part(Inputs& inputs, const Wanted& wanted, std::string_view starts,
                     void (*add)(Inputs&)) {
  wanted.part(starts, inputs, &EncoderInput::name, [&] { add(inputs); });
}

void add_short(Inputs& inputs);
void add_runs(Inputs& inputs);
void add_noise(Inputs& inputs);
void add_window_edges(Inputs& inputs);
void add_matches(Inputs& inputs);
void add_skewed(Inputs& inputs);
void add_match_finders(Inputs& inputs);

/// For a format to add that takes preset dictionaries, and whose matches reach back `window` bytes.
void add_dictionaries(Inputs& inputs, std::size_t window);

}  // namespace lzcheck::conformance::encoder_data
