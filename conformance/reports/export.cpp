#include "conformance/reports/export.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "conformance/runner/quick/quick_set.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/room.hpp"
#include "lzcheck/lzcheck.hpp"
#include "support/io/digest.hpp"
#include "support/io/output_file.hpp"
#include "support/io/to_base64.hpp"

namespace lzcheck::conformance {
namespace {

using Json = nlohmann::json;

constexpr std::string_view manifest_schema =
#include "generated/manifest.schema.json.inc"
    ;

/// What the manifest and the golden files both say of a vector.
Json facts_of(const Codec& codec, const Vector& vector) {
  Json entry = {{"id", vector.id},
                {"level", name_of(vector.level)},
                {"expect", name_of(vector.expect)},
                {"description", vector.description},
                {"clause", vector.clause},
                {"flags", Json::array()}};
  for (const Flag flag : vector.flags) entry["flags"].push_back(name_of(flag));
  if (vector.expect == Expect::accept) entry["consumed"] = vector.stream.size() - vector.trailing;
  if (codec.traits.size_travels_outside) entry["size"] = size_to_tell(vector);
  if (vector.error) entry["error"] = name_of(*vector.error);
  return entry;
}

class Exporter {
 public:
  explicit Exporter(std::string folder) : folder_(std::move(folder)) {}

  Json add(const Vector& vector) {
    const Codec& codec = find_codec(codec_of(vector.id));
    Json entry = facts_of(codec, vector);
    entry["codec"] = codec.name;
    entry["stream"] = write(vector.id + stream_suffix(codec, vector.has(Flag::raw)), vector.stream);
    if (vector.expect == Expect::accept)
      entry["output"] = write_once(vector.id + ".expected", vector.output);
    if (!vector.dictionary.empty())
      entry["dictionary"] = write_once(vector.id + ".dictionary", vector.dictionary);
    if (vector.has(Flag::raw)) entry["parameters"] = resolve(codec, vector.settings()).parameters;
    return entry;
  }

 private:
  std::string write(const std::string& path, const Content& content) const {
    make_folder(folder_ + "/" + path.substr(0, path.rfind('/')));
    write_file(folder_ + "/" + path, *content.open());
    return path;
  }

  std::string write_once(const std::string& path, const Content& content) {
    const auto [entry, is_new] = paths_.emplace(sha256(*content.open()), path);
    return is_new ? write(path, content) : entry->second;
  }

  std::string folder_;
  std::map<std::string, std::string> paths_;  ///< By digest.
};

}  // namespace

void export_vectors(const std::vector<Vector>& vectors, const std::string& folder) {
  make_folder(folder);
  Exporter exporter(folder);
  Json manifest = {{"$schema", "manifest.schema.json"},
                   {"schema", 1},
                   {"lzcheck", version()},
                   {"vectors", Json::array()}};
  for (const Vector& vector : vectors) manifest["vectors"].push_back(exporter.add(vector));
  write_file(folder + "/manifest.schema.json", as_bytes(manifest_schema));
  write_file(folder + "/manifest.json", as_bytes(manifest.dump(1) + "\n"));
}

std::string golden_json(const Codec& codec) {
  std::string lines;
  for (const Vector& vector : quick_vectors(codec)) {
    Json entry = facts_of(codec, vector);
    entry["stream"] = to_base64(vector.stream.bytes());
    if (!vector.dictionary.empty()) entry["dictionary"] = to_base64(vector.dictionary);
    if (vector.expect == Expect::accept) {
      entry["output_size"] = vector.output.size();
      entry["output_sha256"] = sha256(*vector.output.open());
    }
    lines += (lines.empty() ? "" : ",\n") + entry.dump();
  }
  return R"({"$schema": "../golden.schema.json", "schema": 1, "codec": )" +
         Json(codec.name).dump() + ", \"vectors\": [\n" + lines + "\n]}\n";
}

}  // namespace lzcheck::conformance
