#include "tapdyn/io/program.hpp"

#include "tapdyn/io/checksum.hpp"
#include "tapdyn/io/mapped_file.hpp"

namespace tapdyn {

Program& this_program() {
  static Program program = [] {
    const char* self = "/proc/self/exe";
    const bool known = std::filesystem::exists(self);
    return Program{"libtapdyn", TAPDYN_VERSION, known ? checksum_of(MappedFile(self).bytes()) : "",
                   ""};
  }();
  return program;
}

}  // namespace tapdyn
