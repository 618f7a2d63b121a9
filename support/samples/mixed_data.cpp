#include "support/samples/mixed_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <string>
#include <vector>

#include "support/io/little_endian.hpp"

namespace lzcheck::inline support {
namespace {

/// Builds data piece by piece. Each draw is an argument of its own call, so their order is fixed.
class Writer {
 public:
  Writer(std::size_t size, std::uint64_t seed) : size_(size), random_(seed) {
    const Bytes text = prose(40000, seed);
    for (std::string_view rest = as_text(text); !rest.empty();) {
      const std::size_t end = std::min(rest.find_first_of(" \n.,"), rest.size() - 1);
      if (end > 2) words_.emplace_back(rest.substr(0, end));
      rest.remove_prefix(end + 1);
    }
  }

  bool is_full() const { return data_.size() >= size_; }
  std::size_t size() const { return data_.size(); }
  std::size_t below(std::size_t bound) { return random_.below(bound); }

  /// Below `bound`, and mostly far below.
  std::size_t skewed(std::size_t bound) { return below(1 + below(1 + below(bound))); }

  Writer& bytes(ByteView more) {
    append(data_, more);
    return *this;
  }
  Writer& text(std::string_view more) { return bytes(as_bytes(more)); }
  Writer& byte(std::size_t value) { return number(value, 1); }
  Writer& number(std::uint64_t value, std::size_t width) {
    return bytes(to_little_endian(value, width));
  }
  Writer& decimal(std::size_t value) { return text(std::to_string(value)); }
  Writer& hex(unsigned digits) {
    return text(fmt::format("{:016x}", random_.next()).substr(0, digits));
  }
  Writer& one_of(std::initializer_list<std::string_view> choices) {
    return text(choices.begin()[skewed(choices.size())]);
  }
  Writer& word(std::size_t index) { return text(words_[index % words_.size()]); }
  Writer& word() { return word(below(words_.size())); }
  Writer& sentence(std::size_t most) {
    for (std::size_t left = below(most); left > 0; --left) word().text(" ");
    return word();
  }

  Bytes finish() {
    data_.resize(size_);
    return std::move(data_);
  }

 private:
  std::size_t size_;
  Random random_;
  std::vector<std::string> words_;
  Bytes data_;
};

/// Records of a web API: long repeated keys between short values.
Bytes json(std::size_t size) {
  Writer out(size, 1);
  for (std::size_t id = 48211; !out.is_full(); id += 1 + out.skewed(20)) {
    const std::size_t user = out.skewed(900);
    out.text(R"({"id":)").decimal(id).text(R"(,"type":")");
    out.one_of({"comment", "push", "review", "release"}).text(R"(","actor":{"login":")").word(user);
    out.text(R"(","url":"https://api.example.com/v3/users/)").word(user).text(R"(","admin":)");
    out.one_of({"false", "true"}).text(R"(},"commit":")").hex(12).text(R"(","labels":[)");
    for (std::size_t left = out.skewed(6); left > 0; --left)
      out.text("\"").word(out.skewed(40)).text(left > 1 ? "\"," : "\"");
    out.text("]");
    if (out.below(3) > 0) out.text(R"(,"message":")").sentence(9).text("\"");
    if (out.below(4) == 0) out.text(R"(,"milestone":null,"locked":false,"comments":)").decimal(0);
    out.text(R"(,"created_at":"2021-03-14T09:)").decimal(10 + id / 900 % 50).text(":");
    out.decimal(10 + out.below(50)).text("Z\"},\n");
  }
  return out.finish();
}

/// A web server's access log.
Bytes logs(std::size_t size) {
  Writer out(size, 2);
  for (std::size_t time = 0; !out.is_full(); time += out.skewed(9)) {
    const std::size_t client = out.skewed(5000) * 2654435761U;
    out.text(fmt::format("10.{}.{}.{} - - [14/Mar/2021:{:02}:{:02}:{:02} +0000] \"", client % 251,
                         client % 241, client % 239, time / 3600 % 24, time / 60 % 60, time % 60));
    out.one_of({"GET", "POST", "HEAD", "PUT"}).text(" /");
    out.one_of({"static/images", "api/v2/items", "search", "account/settings"}).text("/").word();
    if (out.below(3) == 0) out.text("?session=").hex(16);
    out.text(" HTTP/1.1\" ").one_of({"200 ", "304 ", "404 ", "500 "}).decimal(out.skewed(90000));
    out.text(" \"-\" \"")
        .one_of({"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko)",
                 "Mozilla/5.0 (X11; Linux x86_64; rv:86.0) Gecko/20100101 Firefox/86.0",
                 "curl/7.74.0",
                 "Mozilla/5.0 (iPhone; CPU iPhone OS 14_4 like Mac OS X) Mobile/15E148"});
    out.text("\"\n");
  }
  return out.finish();
}

/// Indented functions, whose names recur nearby.
Bytes source(std::size_t size) {
  Writer out(size, 3);
  while (!out.is_full()) {
    const std::size_t scope = out.below(3000);
    const auto name = [&]() -> Writer& {
      const std::size_t index = scope + 2 * out.skewed(24);
      return out.word(index).text("_").word(index + 1);
    };
    out.text("/// ").sentence(14).text(".\ntemplate <typename Iterator, typename Compare>\n");
    out.one_of({"inline void ", "static constexpr std::size_t ", "const std::string& "});
    name().text("(Iterator first, Iterator last) {\n");
    for (std::size_t depth = 1; depth > 0;) {
      const std::size_t kind = out.below(8);
      if (kind < 2) --depth;
      out.text(std::string(4 * depth, ' '));
      if (kind < 2) {
        out.text("}\n");
      } else if (kind == 2 && depth < 5) {
        out.one_of({"if (", "while (", "for (const auto& item : "});
        name().text(") {\n");
        ++depth;
      } else {
        out.one_of({"", "return ", "const auto ", "this->"});
        name().one_of({" = ", ".push_back(", " += ", "->", " = static_cast<int>("});
        name().one_of({";\n", ");\n", ", first, last);\n", ".size() - 1;\n"});
      }
    }
  }
  return out.finish();
}

/// Machine code with relative addresses, and now and then a table of pointers.
Bytes program(std::size_t size) {
  Writer out(size, 4);
  const Bytes idioms = noise(8000, 4);
  while (!out.is_full()) {
    out.text("\x55\x48\x89\xE5\x41\x57\x53\x48\x83\xEC").byte(8 * out.skewed(16));
    for (std::size_t left = 3 + out.skewed(300); left > 0; --left) {
      const std::size_t kind = out.below(8);
      const std::size_t idiom = out.skewed(900);
      if (kind == 0) {
        out.byte(0xE8).number(out.skewed(400) * 208 - out.size(), 4);
      } else if (kind == 1) {
        out.byte(0x74 + idiom % 2).byte(out.below(128));
      } else if (kind < 4) {
        out.byte(0x48).byte(0x89 + idiom % 2 * 2).byte(0x45 + idiom % 7 * 8);
        out.byte(248 - 8 * out.skewed(12));
      } else {
        out.bytes(ByteView(idioms).subspan(8 * idiom, 2 + idiom % 7));
      }
    }
    out.text("\x5B\x41\x5F\x5D\xC3").bytes(Bytes(15 - out.size() % 16, 0xCC));
    for (std::size_t left = out.below(12) == 0 ? out.below(60) : 0; left > 0; --left)
      out.number(0x400000 + out.size() + 16 * out.below(99), 8).number(8, 8).number(0, 8);
  }
  return out.finish();
}

/// The IEEE 754 bits of `units` / 1,024, which are exact for a number below 2^24.
std::uint64_t single_precision(std::uint64_t units) {
  if (units == 0) return 0;
  const auto top = static_cast<std::uint64_t>(std::bit_width(units)) - 1;
  return (127 + top - 10) << 23 | (units << (23 - top) & 0x7FFFFF);
}

/// Four sensors' readings as 32-bit floats.
Bytes floats(std::size_t size) {
  Writer out(size, 5);
  std::array<std::size_t, 4> readings = {300000, 21000, 1000000, 5000};
  while (!out.is_full()) {
    std::size_t step = 4000;
    for (std::size_t& reading : readings) {
      reading = (reading + (1U << 24) - step + out.below(2 * step + 1)) % (1U << 24);
      out.number(single_precision(reading), 4);
      step /= 12;
    }
  }
  return out.finish();
}

/// FASTQ: a name, 100 bases of a genome, and their qualities.
Bytes reads(std::size_t size) {
  Writer out(size, 6);
  const Bytes genome = alphabet_noise(500000, 4, 6);
  for (std::size_t read = 1; !out.is_full(); ++read) {
    out.text("@RUN0042.").decimal(read).text(" LANE3:1101:").decimal(out.below(20000));
    out.text(":").decimal(2000 + read / 9).text(" length=100\n");
    for (const std::uint8_t base : ByteView(genome).subspan(out.below(genome.size() - 100), 100))
      out.text(std::string_view("ACGT").substr(base % 4, 1));
    out.text("\n+\n");
    for (std::size_t place = 0; place < 100; ++place) out.byte('J' - out.skewed(2 + place / 4));
    out.text("\n");
  }
  return out.finish();
}

/// RGB rows of a screenshot: flat areas whose borders drift, and strips of text.
Bytes picture(std::size_t size) {
  constexpr std::size_t width = 1024;
  Writer out(size, 7);
  const Bytes palette = noise(3 * 24, 7);
  std::vector<std::size_t> row(width);
  while (!out.is_full()) {
    for (std::size_t left = out.skewed(12); left > 0; --left) {
      const std::size_t start = out.below(width);
      const std::size_t count = out.skewed(width - start);
      std::fill_n(&row[start], count, out.skewed(24));
    }
    const std::size_t text = out.size() / (3 * width) % 24 < 9 ? out.below(400) : 0;
    for (std::size_t x = 0; x < width; ++x) {
      const std::size_t color = x > 40 && x < text && out.below(4) == 0 ? out.below(3) : row[x];
      out.bytes(ByteView(palette).subspan(3 * color, 3));
    }
  }
  return out.finish();
}

}  // namespace

const std::array<DataKind, 7> mixed_kinds = {{{"json", json},
                                              {"logs", logs},
                                              {"source", source},
                                              {"program", program},
                                              {"floats", floats},
                                              {"reads", reads},
                                              {"picture", picture}}};

}  // namespace lzcheck::inline support
