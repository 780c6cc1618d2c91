#include "html.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <regex>
#include <sstream>

#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::html {
namespace {

const char* colour(std::string_view cell) {
  for (const char* word : {"agrees", "holds"}) {
    if (cell.starts_with(word)) return "good";
  }
  for (const char* word : {"disagrees", "fails", "undecided"}) {
    if (cell.starts_with(word)) return "bad";
  }
  return "";
}

/// Formats row i of a table as HTML. The column that holds the verdicts is headed "verdict", or
/// "rate" in a sweep's table. Its cells get the CSS class "verdict", which keeps them visible when
/// a wide table is scrolled sideways.
std::string row(const Rows& rows, std::size_t i, std::string (*markup)(std::string_view)) {
  std::string out = "<tr>";
  for (std::size_t k = 0; k < rows.at(i).size(); ++k) {
    const bool verdict = rows[0].at(k) == "verdict" || rows[0][k] == "rate";
    out += fmt::format("<{0} class=\"{1}{2}\">{3}</{0}>", i == 0 ? "th" : "td",
                       verdict ? "verdict " : "", colour(rows[i][k]), markup(rows[i][k]));
  }
  return out + "</tr>\n";
}

}  // namespace

std::string text(std::string_view plain) {
  std::string out;
  for (const char c : plain) {
    const bool markup = std::string_view("<>&'\"").find(c) != std::string_view::npos;
    out += markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return out;
}

std::string typeset(std::string_view plain) {
  static const auto rules = [] {
    std::vector<std::pair<std::regex, std::string>> list;
    const auto add = [&](const std::string& from, const std::string& to) {
      list.emplace_back(std::regex(from), to);
    };
    add(R"((\d)e\+?(-?)0*(\d+)\b)", "$1&times;10^$2$3");
    add(R"(\^([-0-9/]+))", "<sup>$1</sup>");
    add(R"(_([A-Za-z]+))", "<sub>$1</sub>");
    add(R"(\b(Delta|alpha|chi|eta|kappa|lambda|mu|phi|rho|sigma|theta|xi)\b)", "<var>&$1;</var>");
    add(R"((^|[ (>])([CKNRTmfyts])\b(?!\.e))", "$1<var>$2</var>");
    add(R"((^|[ >])-([ \d]))", "$1&minus;$2");
    add(R"((\d)(-|\.\.)(\d|A\.))", "$1&ndash;$3");
    return list;
  }();
  std::string out = text(plain);
  for (const auto& [from, to] : rules) out = std::regex_replace(out, from, to);
  return out;
}

std::string table(const Rows& rows, std::string (*cell)(std::string_view)) {
  std::string out =
      "<div class=\"wide\"><table><thead>\n" + row(rows, 0, cell) + "</thead><tbody>\n";
  for (std::size_t i = 1; i < rows.size(); ++i) out += row(rows, i, cell);
  return out + "</tbody></table></div>";
}

std::string embedded(const std::filesystem::path& png) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  const MappedFile file(png);
  const std::string_view bytes = file.bytes();
  if (!bytes.starts_with("\x89PNG")) throw InputError("{} is not a PNG image", png.string());
  return "data:image/png;base64," +
         std::string(Base64(bytes.data()), Base64(bytes.data() + bytes.size())) +
         std::string((3 - bytes.size() % 3) % 3, '=');
}

std::string fill(const std::filesystem::path& page, const Slots& slots) {
  const auto slot = [&](const std::string& name) -> const std::string& {
    if (!slots.contains(name))
      throw InputError("{} names '{}', which is no part of the report", page.string(), name);
    return slots.at(name);
  };
  std::istringstream lines{std::string(MappedFile(page).bytes())};
  std::string out;
  // A stack with an entry for each @if or @unless block of the template that encloses the current
  // line. An entry is true if the block's lines are copied to the output.
  std::vector<bool> kept{true};
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("@if ") || line.starts_with("@unless ")) {
      const std::string name = line.substr(line.find(' ') + 1);
      const bool filled = slots.contains(name) && !slots.at(name).empty();
      kept.push_back(kept.back() && filled == line.starts_with("@if "));
    } else if (line == "@end" && kept.size() > 1) {
      kept.pop_back();
    }
    if (line.starts_with('@') || !kept.back()) continue;
    for (std::size_t open = 0; (open = line.find("{{")) != std::string::npos;) {
      const std::size_t close = line.find("}}", open);
      if (close == std::string::npos) break;
      out += line.substr(0, open);
      out += slot(line.substr(open + 2, close - open - 2));
      line.erase(0, close + 2);
    }
    out += line + "\n";
  }
  return out;
}

}  // namespace tapdyn::html
