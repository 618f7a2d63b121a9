// planted-adapter CODEC FAULT: an adapter that makes that mistake, or for `none` no mistake.
// planted-adapter --list SET: the codec, direction and name of each fault of a set.

#include <iostream>

#include "conformance/planting/testing/planting.hpp"

int main(int count, char** words) try {
  using namespace lzcheck;
  using namespace lzcheck::conformance;
  if (count != 3) throw UsageError("two arguments are needed");
  if (std::string_view(words[1]) != "--list")
    return adapter::serve(planting::planted_adapter(find_codec(words[1]), words[2]));
  std::vector<planting::Fault> faults = planting::all_faults();
  std::erase_if(faults, [&](const planting::Fault& fault) { return fault.set != words[2]; });
  if (faults.empty()) throw UsageError(std::string("there is no set of faults ") + words[2]);
  for (const planting::Fault& fault : faults)
    std::cout << fault.codec << ' ' << fault.direction << ' ' << fault.name << '\n';
  return 0;
} catch (const lzcheck::UsageError& error) {
  std::cerr << error.what()
            << "\nusage: planted-adapter CODEC FAULT | planted-adapter --list SET\n";
  return 2;
}
