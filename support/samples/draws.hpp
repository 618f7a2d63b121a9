#pragma once

#include <algorithm>
#include <type_traits>

#include "support/samples/samples.hpp"

// The random choices and small edits that every mutator is made of.
namespace lzcheck::inline support {

inline bool one_in(std::size_t count, Random& random) { return random.below(count) == 0; }

inline std::uint8_t any_byte(Random& random) { return static_cast<std::uint8_t>(random.next()); }

/// `items` is not empty.
template <class Items>
auto& any_of(Items& items, Random& random) {
  return items[random.below(items.size())];
}

/// Up to `greatest`: every magnitude is as likely, and half are beside a power of two.
std::size_t boundary_biased(std::size_t greatest, Random& random);

/// A number at most 3 away.
std::size_t nudged(std::size_t number, Random& random);

/// Puts `fresh` in place of `count` items from `at` on, or of as many as there are.
template <class Item>
void splice(std::vector<Item>& items, std::size_t at, std::size_t count,
            const std::type_identity_t<std::vector<Item>>& fresh) {
  const auto first = items.begin() + static_cast<std::ptrdiff_t>(at);
  const auto last = first + static_cast<std::ptrdiff_t>(std::min(count, items.size() - at));
  items.insert(items.erase(first, last), fresh.begin(), fresh.end());
}

/// A copy of up to `longest` consecutive items.
template <class Item>
std::vector<Item> any_run_of(const std::vector<Item>& items, std::size_t longest, Random& random) {
  const std::size_t at = random.below(items.size() + 1);
  const std::size_t count = boundary_biased(std::min(longest, items.size() - at), random);
  const auto first = items.begin() + static_cast<std::ptrdiff_t>(at);
  return {first, first + static_cast<std::ptrdiff_t>(count)};
}

/// One edit that ignores the format.
void mutate_bytes(Bytes& bytes, Random& random);

}  // namespace lzcheck::inline support
