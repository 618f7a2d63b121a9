#include "conformance/planting/testing/planting.hpp"

#include <algorithm>
#include <map>

namespace lzcheck::conformance::planting {

#define LZCHECK_ENTRY(format) FormatFaults format##_faults();
#include "generated/planted_faults.inc"
#undef LZCHECK_ENTRY

namespace {

const std::map<std::string, FormatFaults>& faults_by_format() {
  static const std::map<std::string, FormatFaults> all = {
#define LZCHECK_ENTRY(format) {#format, format##_faults()},
#include "generated/planted_faults.inc"
#undef LZCHECK_ENTRY
  };
  return all;
}

}  // namespace

std::vector<Fault> all_faults() {
  std::vector<Fault> all;
  for (const auto& [name, format] : faults_by_format())
    all.insert(all.end(), format.faults.begin(), format.faults.end());
  return all;
}

adapter::Adapter planted_adapter(const Codec& codec, const std::string& fault) {
  const auto found = faults_by_format().find(codec.format);
  if (found == faults_by_format().end()) throw UsageError(codec.name + " has no planted faults");
  const FormatFaults& format = found->second;
  if (fault != "none" && std::ranges::count(format.faults, fault, &Fault::name) == 0)
    throw UsageError("there is no fault " + fault);
  return format.adapter(codec, fault);
}

}  // namespace lzcheck::conformance::planting
