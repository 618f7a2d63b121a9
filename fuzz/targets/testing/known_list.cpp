// Whatever a known-failure list holds, it covers each failure of a run once it is rewritten for
// that run, and has no obsolete entry left.

#include "conformance/runner/known_list.hpp"

#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

const std::vector<std::string> ids = {"zlib/cut/at-1", "zlib/cut/at-22", "zlib/header/hdist-31",
                                      "zlib/length/258", "zlib/aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa/b"};

std::vector<std::string> ids_of(const std::string& codec) {
  return codec == "zlib" ? ids : std::vector<std::string>{};
}

/// Each bit of `failing` stands for an id.
Report report_under(const KnownList& list, unsigned failing) {
  Report report = {.codec = "zlib"};
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const Status miss = list.covers(ids[i]) ? Status::known : Status::fail;
    report.results.push_back({.id = ids[i], .status = failing >> i & 1 ? miss : Status::pass});
  }
  return report;
}

std::string check(const Input& input) {
  const unsigned failing = ~unsigned{input.level};
  try {
    const KnownList list("list", input.body);
    const Report report = report_under(list, failing);
    const std::string text =
        list.rewritten(report, list.obsolete(report, {}, ids_of), std::set<std::string>());
    const KnownList rewritten("rewritten", as_bytes(text));
    const Report next = report_under(rewritten, failing);
    if (next.count(Status::fail) > 0) return "a failure is missing from this list:\n" + text;
    if (rewritten.obsolete(next, {}, ids_of).empty()) return "";
    return "an obsolete entry is left in this list:\n" + text;
  } catch (const UsageError&) {
    return "";
  }
}

const std::vector<std::string> samples = {
    "# Known\n\n# cause: cut\nzlib/cut/at-1\nzlib/cut/at-??  # soon\n\n*/length/*\n",
    "\xEF\xBB\xBFZLIB/header/hdist-3[0-2]\r\n  gzip/*  \r\nzlib/*a*a*a*a*/[!a]\r\n",
    std::string("\xFF\xFEz\0*\0\n\0\x3D\xD8\x00\xDE", 12)};

}  // namespace

Target known_list_target() { return {"known-list", check, text_mutator(samples)}; }

}  // namespace lzcheck::fuzz
