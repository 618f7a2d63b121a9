#include "cli/templates/adapter_templates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <sstream>
#include <stdexcept>

#include "cli/templates/adapter_sources.hpp"
#include "lzcheck/error.hpp"
#include "support/text/names.hpp"

namespace lzcheck::cli {
namespace {

using namespace adapter_sources;

std::size_t place_of(std::string_view part, std::string_view source) {
  const std::size_t place = source.find(part);
  if (place != std::string_view::npos) return place;
  throw std::logic_error(fmt::format("an adapter's source lacks '{}'", part));
}

std::string with_replaced(std::string_view source, std::string_view part,
                          std::string_view by = "") {
  return std::string(source).replace(place_of(part, source), part.size(), by);
}

/// C++ needs the headers first. The other languages lead with the part that a user changes.
std::string joined_cpp() {
  const std::string_view once = "#pragma once\n\n";
  return with_replaced(adapter_hpp, once) + "\n" +
         with_replaced(with_replaced(streaming_hpp, once), "#include \"adapter.hpp\"\n\n") + "\n" +
         with_replaced(zlib_cpp, "#include \"streaming.hpp\"\n\n");
}

/// A file of Go has all its imports at the top, each once.
std::string joined_go() {
  const std::string_view opening = "import (\n";
  const std::string_view closing = "\n)\n";
  std::set<std::string> imports;
  std::string code;
  for (const std::string_view source : {main_go, transfer_go, protocol_go}) {
    const std::size_t begin = place_of(opening, source);
    const std::string_view rest = source.substr(begin + opening.size());
    const std::size_t end = place_of(closing, rest);
    std::istringstream lines{std::string(rest.substr(0, end))};
    for (std::string line; std::getline(lines, line);) imports.insert(line + "\n");
    const std::string comment = with_replaced(source.substr(0, begin), "package main\n\n");
    code += "\n" + comment.substr(0, comment.rfind('.') + 1) + "\n";
    code += rest.substr(end + closing.size());
  }
  std::string text = "package main\n\n" + std::string(opening);
  for (const std::string& line : imports) text += line;
  return text + ")\n" + code;
}

/// Each module becomes a function, which JavaScript lets the code above it call.
std::string joined_javascript() {
  std::string text(zlib_js);
  const auto add = [&](std::string_view name, std::string_view function, std::string_view source) {
    text = with_replaced(text, fmt::format("require('./{}')", name), fmt::format("{}()", function));
    text += fmt::format(
        "\nfunction {}(module = {{ exports: {{}} }}, exports = module.exports) {{\n"
        "{}\nreturn module.exports;\n}}\n",
        function, with_replaced(source, "'use strict';\n"));
  };
  add("zlib_settings", "settingsModule", zlib_settings_js);
  add("protocol", "protocolModule", protocol_js);
  return text;
}

std::string joined_rust() {
  return fmt::format("{}\nmod transfer {{\n{}}}\n\nmod protocol {{\n{}}}\n",
                     with_replaced(main_rs, "mod protocol;\nmod transfer;\n\n"), transfer_rs,
                     protocol_rs);
}

struct Language {
  std::array<std::string_view, 3> names;  ///< The first is the one that is listed.
  std::string_view comment_mark;
  std::string_view file;
  std::string_view build;  ///< Empty if there is nothing to build.
  std::string_view command;
  std::string (*source)();
};

constexpr std::array<Language, 6> languages = {{
    {{"c++", "cpp", "c"},
     "//",
     "adapter.cpp",
     "c++ -std=c++20 -O2 adapter.cpp -lz -o adapter",
     "./adapter",
     joined_cpp},
    {{"go", "golang"},
     "//",
     "adapter.go",
     "go build -o adapter adapter.go",
     "./adapter",
     joined_go},
    {{"java"},
     "//",
     "Adapter.java",
     "",
     "'java Adapter.java'",
     [] { return std::string(zip_java); }},
    {{"javascript", "js", "node"},
     "//",
     "adapter.cjs",
     "",
     "'node adapter.cjs'",
     joined_javascript},
    {{"python", "py", "python3"},
     "#",
     "adapter.py",
     "",
     "'python3 adapter.py'",
     [] { return with_replaced(python_zlib_py, "#!/usr/bin/env python3\n"); }},
    {{"rust", "rs"},
     "//",
     "src/main.rs",
     "cargo init --name adapter && cargo add flate2 && cargo build --release",
     "target/release/adapter",
     joined_rust},
}};

std::string instructions(const Language& language) {
  std::string text = fmt::format(
      "{0} An adapter for lzcheck. It works as it is; change the functions that decode and encode\n"
      "{0} to call your library. lzcheck's docs/adapters.md has the protocol.\n"
      "{0}\n{0} Save it as {1}, and run:\n{0}\n",
      language.comment_mark, language.file);
  if (!language.build.empty())
    text += fmt::format("{}\t{}\n", language.comment_mark, language.build);
  return text + fmt::format("{}\tlzcheck verify --codec zlib --adapter {}\n\n",
                            language.comment_mark, language.command);
}

}  // namespace

std::string template_languages() {
  std::string list;
  for (const Language& language : languages) {
    list += (list.empty() ? "" : ", ") + std::string(language.names[0]);
  }
  return list;
}

std::string adapter_template(std::string_view language) {
  const std::string name = lower_case(language);
  for (const Language& known : languages) {
    if (!name.empty() && std::ranges::count(known.names, name) > 0) {
      return instructions(known) + known.source();
    }
  }
  throw UsageError(
      fmt::format("there is no template for '{}', only for {}", language, template_languages()));
}

}  // namespace lzcheck::cli
