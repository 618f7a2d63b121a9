#pragma once

#include "conformance/formats/deflate/builder/header.hpp"
#include "lzcheck/token.hpp"

// The codes of a dynamic block, and how its header spells them.
namespace lzcheck::fuzz {

/// Whether every symbol of the header and of the tokens has a codeword. The codes may be invalid.
bool can_write(const conformance::flate::Header& header, const std::vector<Token>& tokens);

/// Valid codes of any shape for the tokens, in any spelling.
conformance::flate::Header header_for(const std::vector<Token>& tokens, Random& random);

/// Swaps two lengths, splits a codeword, respells the header, or gives it one fault.
void mutate_header(conformance::flate::Header& header, Random& random);

}  // namespace lzcheck::fuzz
