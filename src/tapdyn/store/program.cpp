// Implements program.hpp: the identity of the running program, which each record stores.

#include "tapdyn/store/program.hpp"

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"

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
