#include "option_names.hpp"

#include <algorithm>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

void with_option_names(const std::function<void()>& body, const std::string& prefix) {
  try {
    body();
  } catch (const ParameterError& error) {
    std::string message;
    bool in_name = false;
    for (const char c : std::string_view(error.what())) {
      if (c == '`') {
        in_name = !in_name;
        message += in_name ? prefix : "";
      } else {
        message += in_name && c == '_' ? '-' : c;
      }
    }
    throw InputError("{}", message);
  }
}

}  // namespace tapdyn
