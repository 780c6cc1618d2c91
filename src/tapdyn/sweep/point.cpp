// Implements point.hpp: the types that hold a sweep's measurements in memory.

#include "tapdyn/sweep/point.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

const std::vector<double>& reading_of(const Point& point, const Readings& seed,
                                      const std::string& reading) {
  const auto found = seed.find(reading);
  if (found == seed.end()) {
    throw InputError("no probe took the reading '{}' of {}", reading, point.name());
  }
  return found->second;
}

}  // namespace

std::string Point::covariance() const {
  if (condition_number == 0) return ensemble;
  return fmt::format("{} (condition {:g})", ensemble, condition_number);
}

std::vector<Point::Setting> Point::settings() const {
  const TeacherSpec real = truth();
  Json values = further;
  values.update({{"flip", flip},
                 {"teacher_likelihood", real.likelihood},
                 {"teacher_noise_variance", real.noise_variance},
                 {"teacher_flip", real.flip},
                 {"teacher_scale", real.scale},
                 {"replica", replica},
                 {"algorithm", algorithm},
                 {"damping", schedule.damping},
                 {"update_share", schedule.update_share}});
  const Json student = {{"teacher_likelihood", likelihood},
                        {"teacher_noise_variance", noise_variance},
                        {"teacher_flip", flip}};
  std::vector<Setting> all;
  for (const RunSetting& row : run_settings()) {
    if (!row.beyond_paper()) continue;
    const Json by_default = student.value(row.key(), row.usual),
               value = values.value(row.key(), by_default);
    std::string name = row.variable;
    for (char& letter : name)
      letter = letter == '_' ? ' ' : static_cast<char>(std::tolower(letter));
    all.push_back({name, setting_text(value), value == by_default});
  }
  return all;
}

std::string Point::model() const {
  std::string text = fmt::format("{}, {}, alpha {:.3g}, noise {:g}", covariance(), likelihood,
                                 alpha, noise_variance);
  for (const Setting& setting : settings()) {
    if (!setting.is_default) text += fmt::format(", {} {}", setting.name, setting.value);
  }
  return text;
}

std::string Point::name() const { return fmt::format("{}, N {}", model(), samples); }

bool Point::has(const std::string& reading) const {
  return std::ranges::any_of(seeds, [&](const Readings& seed) {
    return seed.contains(reading) && !seed.at(reading).empty();
  });
}

std::size_t Point::length(const std::string& reading) const {
  std::size_t most = 0;
  for (const Readings& seed : seeds) most = std::max(most, reading_of(*this, seed, reading).size());
  return most;
}

std::vector<double> Point::draws(const std::string& reading, std::size_t entry) const {
  std::vector<double> out;
  for (const Readings& seed : seeds) {
    const auto& values = reading_of(*this, seed, reading);
    if (entry < values.size()) out.push_back(values[entry]);
  }
  return out;
}

Estimate Point::mean(const std::string& reading, std::size_t entry) const {
  return mean_of(draws(reading, entry));
}

Estimate mean_of_all(const Point& point, const std::string& reading) {
  const std::vector<double> draws = point.draws(reading);
  return draws.size() == point.seeds.size() ? mean_of(draws) : Estimate{NAN, NAN};
}

std::vector<Points> size_series(const Points& points) {
  std::vector<Points> all;
  for (const Point& point : points) {
    const auto same = [&](const Points& series) { return series[0].model() == point.model(); };
    const auto found = std::ranges::find_if(all, same);
    Points& series = found == all.end() ? all.emplace_back() : *found;
    const auto larger = [&](const Point& p) { return p.samples > point.samples; };
    series.insert(std::ranges::find_if(series, larger), point);
  }
  return all;
}

const Points& Evidence::operator[](const std::string& experiment) const {
  const auto found = experiments.find(experiment);
  if (found == experiments.end()) {
    throw InputError("none of the points given belongs to the experiment '{}'", experiment);
  }
  return found->second;
}

}  // namespace tapdyn
