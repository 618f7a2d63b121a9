#pragma once

#include <string>
#include <string_view>

namespace lzcheck::inline support {

/// A self-contained page in the style of `page.css`. `title` is text; `body` is HTML, and
/// `more_style` is CSS.
std::string html_page(std::string_view title, std::string_view body,
                      std::string_view more_style = {});

}  // namespace lzcheck::inline support
