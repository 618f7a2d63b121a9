#include "cli/bench/highlight.hpp"

#include "cli/terminal.hpp"
#include "support/text/names.hpp"

namespace lzcheck::cli {

tracker::Highlight highlight_for(const Outputs& outputs) {
  return [plain = outputs.stdout_is_taken()](std::string_view word) {
    static const std::map<std::string, Color> colors = {
        {"slower", Color::red}, {"larger", Color::red},          {"error", Color::red},
        {"fail", Color::red},   {"faster", Color::green},        {"smaller", Color::green},
        {"pass", Color::green}, {"inconclusive", Color::yellow}, {"warning", Color::yellow}};
    const auto color = colors.find(lower_case(word));
    return plain || color == colors.end() ? std::string(word) : colored(color->second, word);
  };
}

}  // namespace lzcheck::cli
