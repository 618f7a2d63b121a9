#include "support/report/html_page.hpp"

#include <fmt/core.h>

#include "lzcheck/lzcheck.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::inline support {

std::string html_page(std::string_view title, std::string_view body, std::string_view more_style) {
  constexpr std::string_view style =
#include "generated/page.css.inc"
      ;
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}{2}</style>
</head>
<body>
<h1>{0}</h1>
{3}
<footer>lzcheck {4}</footer>
</body>
</html>
)",
                     html_escaped(title), style, more_style, body, version());
}

}  // namespace lzcheck::inline support
