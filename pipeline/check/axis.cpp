#include "axis.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <numeric>

namespace tapdyn {
namespace {

/// Returns the number in a tic's label, such as "0.5", "10^−4" or "≥70". Returns NaN if the label
/// is not a number.
double number_in(std::string label) {
  boost::replace_all(label, "−", "-");
  boost::replace_all(label, "×10^", "e");
  boost::replace_all(label, "10^", "1e");
  for (const char* bound : {"≤", "≥"}) boost::replace_all(label, bound, "");
  char* end = nullptr;
  const double value = std::strtod(label.c_str(), &end);
  return label.empty() || *end != '\0' ? NAN : value;
}

}  // namespace

Axis::Axis(std::vector<Tic> tics, double start, double end)
    : tics_(std::move(tics)),
      start_(start),
      end_(end),
      slope_(1 / (end - start)),
      offset_(-start / (end - start)) {
  std::ranges::sort(tics_, {}, [&](const Tic& tic) { return std::abs(tic.position - start); });
  if (tics_.size() < 2) return;
  std::vector<double> values, logarithms, places(tics_.size());
  for (const Tic& tic : tics_) {
    values.push_back(number_in(tic.label));
    logarithms.push_back(std::log(values.back()));
  }
  std::iota(places.begin(), places.end(), 1);
  // If an axis has only two tics, a linear and a logarithmic scale fit them equally well. The scale
  // is then taken as logarithmic only if the first label is a power, such as 10^3.
  const bool powers = tics_.size() == 2 && tics_[0].label.starts_with("10^");
  if (!powers && try_scale("linear", values)) return;
  if (!try_scale("logarithmic", logarithms)) try_scale("categories", places);
}

bool Axis::try_scale(const std::string& scale, const std::vector<double>& values) {
  // A tic may be this far from where the scale puts it, as a fraction of the axis's length. An
  // error of this size is too small to see.
  constexpr double kMostMisplacement = 1e-3;
  scale_ = scale;
  slope_ = (values.back() - values[0]) / (tics_.back().position - tics_[0].position);
  offset_ = values[0] - slope_ * tics_[0].position;
  for (std::size_t i = 0; i < tics_.size(); ++i) {
    const double misplacement = (values[i] - offset_) / slope_ - tics_[i].position;
    if (!(std::abs(misplacement) <= kMostMisplacement * std::abs(end_ - start_))) return false;
  }
  return true;
}

double Axis::value_at(double position) const {
  const double value = slope_ * position + offset_;
  return scale_ == "logarithmic" ? std::exp(value) : value;
}

Json Axis::json() const {
  Json tics = Json::array();
  for (const Tic& tic : tics_) {
    tics.push_back(
        {{"label", tic.label}, {"distance", std::abs(tic.position - start_) / tic.font_size}});
  }
  return {{"scale", scale_}, {"range", {value_at(start_), value_at(end_)}}, {"tics", tics}};
}

}  // namespace tapdyn
