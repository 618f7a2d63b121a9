#include <iostream>
#include <iterator>

#include "smallest.hpp"

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  std::cout << smallest_codec(text) << '\n';
}
