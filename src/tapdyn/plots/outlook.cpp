// Implements outlook.hpp: the data of the figures beyond the paper.

#include "tapdyn/plots/outlook.hpp"

#include "tapdyn/plots/sheet.hpp"

namespace tapdyn {

// Each of these functions is in a file of its own, whose comment lists the blocks that it writes.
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
