#include "tapdyn/reader/options.hpp"

#include "tapdyn/support/error.hpp"

namespace tapdyn {

char parse_delimiter(const std::string& value) {
  if (value == "comma") return ',';
  if (value == "semicolon") return ';';
  if (value == "tab" || value == "\\t") return '\t';
  if (value == "space") return ' ';
  if (value.size() == 1 && value.find_first_of(",;\t |:&~^@!/") == 0) return value[0];
  throw InputError(
      "--delimiter is '{}', but must be comma, semicolon, tab, space or one of ,;|:&~^@!/", value);
}

char parse_decimal(const std::string& value) {
  if (value == "point" || value == ".") return '.';
  if (value == "comma" || value == ",") return ',';
  throw InputError("--decimal is '{}', but must be point or comma", value);
}

}  // namespace tapdyn
