#include "conformance/vectors/vector.hpp"

#include <algorithm>
#include <array>

namespace lzcheck::conformance {

std::string_view name_of(Level level) {
  constexpr std::array names = {"must", "should", "may"};
  return names.at(static_cast<std::size_t>(level));
}

std::string_view name_of(Expect expect) { return expect == Expect::accept ? "accept" : "reject"; }

std::string_view name_of(Flag flag) {
  constexpr std::array names = {"multi-member", "trailing-bytes", "known-leniency", "large", "raw"};
  return names.at(static_cast<std::size_t>(flag));
}

bool Vector::has(Flag flag) const { return std::ranges::count(flags, flag) > 0; }

Settings Vector::settings() const {
  return {.parameters = parameters,
          .dictionary = dictionary,
          .max_output = has(Flag::large) ? no_output_limit : default_max_output};
}

std::string_view codec_of(std::string_view id) { return id.substr(0, id.find('/')); }

std::string_view family_of(std::string_view id) {
  id.remove_prefix(std::min(id.size(), codec_of(id).size() + 1));
  return id.starts_with("raw/") ? family_of(id) : id.substr(0, id.find('/'));
}

}  // namespace lzcheck::conformance
