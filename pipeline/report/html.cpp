#include "html.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <sstream>

#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::html {
namespace {

const char* colour(std::string_view cell) {
  for (const char* word : {"agrees", "holds"}) {
    if (cell.starts_with(word)) return " class=\"good\"";
  }
  for (const char* word : {"disagrees", "fails", "undecided"}) {
    if (cell.starts_with(word)) return " class=\"bad\"";
  }
  return "";
}

std::string row(const std::vector<std::string>& cells, std::string_view tag) {
  std::string out = "<tr>";
  for (const auto& cell : cells)
    out += fmt::format("<{0}{1}>{2}</{0}>", tag, colour(cell), text(cell));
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

std::string table(const Rows& rows) {
  std::string out =
      "<div class=\"wide\"><table><thead>\n" + row(rows.at(0), "th") + "</thead><tbody>\n";
  for (std::size_t i = 1; i < rows.size(); ++i) out += row(rows[i], "td");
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

std::string fill(const std::filesystem::path& page,
                 const std::map<std::string, std::string>& slots) {
  const auto slot = [&](const std::string& name) -> const std::string& {
    if (!slots.contains(name))
      throw InputError("{} names '{}', which is no part of the report", page.string(), name);
    return slots.at(name);
  };
  std::istringstream lines{std::string(MappedFile(page).bytes())};
  std::string out;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("@if ") || line.starts_with("@unless ")) {
      std::istringstream words(line);
      std::string condition, name;
      words >> condition >> name >> std::ws;
      if (slot(name).empty() == (condition == "@if")) continue;
      std::getline(words, line);
    }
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
