#include "conformance/registry/registry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "conformance/registry/file_kinds.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {

#define LZCHECK_ENTRY(format) std::vector<Codec> format##_codecs();
#include "generated/formats.inc"
#undef LZCHECK_ENTRY

namespace {

std::string level_name(int level) { return level == max_level ? "max" : std::to_string(level); }

void check_level(const Codec& codec, int level) {
  if (level == default_level || std::ranges::count(codec.levels, level) > 0) return;
  if (codec.levels.empty()) throw UsageError(fmt::format("{} has no levels", codec.name));
  std::vector<std::string> names;
  for (const int known : codec.levels) names.push_back(level_name(known));
  throw UsageError(fmt::format("{} has no level {}; it has: {}", codec.name, level_name(level),
                               fmt::join(names, ", ")));
}

void check_parameter(const Codec& codec, const std::string& name, std::uint32_t value) {
  std::vector<std::string> names;
  for (const Parameter& parameter : codec.parameters) {
    names.push_back(parameter.name);
    if (parameter.name != name) continue;
    if (value >= parameter.least && value <= parameter.greatest) return;
    throw UsageError(fmt::format("{} takes {} from {} to {}, not {}", codec.name, name,
                                 parameter.least, parameter.greatest, value));
  }
  throw UsageError(fmt::format("{} has no parameter '{}'; it has: {}", codec.name, name,
                               names.empty() ? "none" : fmt::to_string(fmt::join(names, ", "))));
}

/// Makes `function` resolve its settings, which are its argument after `Leading`.
template <class... Leading, class Function>
void resolve_before(Function& function, const std::shared_ptr<const Codec>& codec) {
  if (!function) return;
  function = [codec, inner = function](Leading... leading, const Settings& settings,
                                       auto&... trailing) {
    return inner(leading..., resolve(*codec, settings), trailing...);
  };
}

Codec with_resolved_settings(Codec codec) {
  const auto plain = std::make_shared<const Codec>(codec);
  for (Implementation* side : {&codec.reference, &codec.optimized}) {
    resolve_before<ByteView>(side->encode, plain);
    resolve_before<ByteView>(side->decode, plain);
    resolve_before<Source&, Sink&>(side->encode_stream, plain);
    resolve_before<Source&, Sink&>(side->decode_stream, plain);
    resolve_before<>(side->buffer_encoder, plain);
    resolve_before<>(side->buffer_decoder, plain);
  }
  resolve_before<ByteView>(codec.explain, plain);
  return codec;
}

}  // namespace

const std::vector<Codec>& all_codecs() {
  static const std::vector<Codec> all = [] {
    std::vector<Codec> codecs;
    const auto add = [&](std::string_view format, std::vector<Codec> entries) {
      for (Codec& codec : entries) {
        codec.format = format;
        codecs.push_back(with_resolved_settings(std::move(codec)));
      }
    };
#define LZCHECK_ENTRY(format) add(#format, format##_codecs());
#include "generated/formats.inc"
#undef LZCHECK_ENTRY
    std::ranges::stable_sort(codecs, {}, &Codec::container_id);
    return codecs;
  }();
  return all;
}

const Codec& find_codec(std::string_view name) {
  const std::string wanted = lower_case(name);
  std::vector<std::string> names;
  for (const Codec& codec : all_codecs()) {
    if (codec.name == wanted) return codec;
    names.push_back(codec.name);
  }
  if (is_foreign_format(wanted))
    throw UsageError(wanted + " is a format that lzcheck lacks; `lzcheck codecs` lists its own");
  throw UsageError(
      fmt::format("there is no codec '{}'; did you mean '{}'? `lzcheck codecs` lists all", name,
                  nearest_name(wanted, names)));
}

Settings resolve(const Codec& codec, Settings settings) {
  check_level(codec, settings.level);
  for (const auto& [name, value] : settings.parameters) check_parameter(codec, name, value);
  for (const Parameter& parameter : codec.parameters) {
    settings.parameters.emplace(parameter.name, parameter.default_value);
  }
  if (!settings.dictionary.empty() && !codec.traits.takes_dictionary) {
    throw UsageError(fmt::format("{} takes no preset dictionary", codec.name));
  }
  return settings;
}

}  // namespace lzcheck::conformance
