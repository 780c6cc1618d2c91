// Implements outlook.hpp: writes the data files for the figures in docs/outlook.md.

#include "tapdyn/plots/outlook.hpp"

#include "tapdyn/plots/sheet.hpp"

namespace tapdyn {

// Each of these functions writes the data of one figure. Each is defined in a file of its own, such
// as race.cpp, where a comment lists the data blocks that it writes.
void race_sheet(const Points&, Sheet&);
void winners_sheet(const Points&, Sheet&);
void phases_sheet(const Points&, Sheet&);
void schedules_sheet(const Points&, Sheet&);
void learning_sheet(const Points&, Sheet&);

Table write_outlook(const Evidence& evidence, RecordWriter& out) {
  Table table{{{"figure", "figure"},
               {"quantity", "quantity"},
               {"setting", "at"},
               {"theory", "theory"},
               {"measured", "measured"},
               {"standard_error", "s.e."}}};
  const auto write = [&](const std::string& name, void (*fill)(const Points&, Sheet&)) {
    Sheet sheet(name, table);
    fill(evidence["outlook-" + name], sheet);
    out.text(name + ".dat", sheet.text());
  };
  write("race", race_sheet);
  write("winners", winners_sheet);
  write("phases", phases_sheet);
  write("schedules", schedules_sheet);
  write("learning", learning_sheet);
  return table;
}

}  // namespace tapdyn
