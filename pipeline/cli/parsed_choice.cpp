#include "parsed_choice.hpp"

#include "tapdyn/store/program.hpp"
#include "tapdyn/store/settings.hpp"

namespace tapdyn {
namespace {

std::vector<std::string> command_line(const Choice& choice) {
  std::vector<std::string> words(1);
  for (const auto& [option, text] : choice.items())
    words.push_back(fmt::format("--{}={}", option, setting_text(text)));
  return words;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> argv(words.size());
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  return argv;
}

Json naming_columns(const InstanceSpec& model, const Json& values) {
  Json row;
  for (const RunSetting& setting : run_settings())
    if (!setting.tag.empty() && values.contains(setting.key()))
      row[column_of_option(setting.option)] = values[setting.key()];
  const EnsembleSpec& ensemble = model.ensemble;
  const TeacherSpec truth = model.truth();
  row.update({{"teacher_likelihood", truth.likelihood},
              {"teacher_noise", truth.noise_variance},
              {"teacher_flip", truth.flip},
              {"condition_number",
               ensemble.eigenvalues == "geometric" ? Json(ensemble.condition_number) : Json()}});
  return row;
}

}  // namespace

std::string column_of_option(std::string option) {
  for (const RunSetting& row : run_settings())
    if (row.option == option) option = row.variable;
  for (char& c : option) c = c == '-' ? '_' : static_cast<char>(std::tolower(c));
  return option;
}

ParsedChoice::ParsedChoice(const Choice& choice)
    : words_(command_line(choice)),
      argv_(pointers_to(words_)),
      options_("theory-curves", "", static_cast<int>(argv_.size()), argv_.data()),
      model_(options_),
      size_(options_, "generate-data"),
      replica_(options_, "solve-RS"),
      theory_(options_, "dft-theory"),
      reading_(options_, TextFileOptions::kList) {
  // Options::parse() stores its arguments in the global this_program(). The arguments here are not
  // the program's real command line, so save the global and restore it afterwards.
  const Program program = this_program();
  options_.parse();
  this_program() = program;
  options_.require("--alpha");
  values_ = model_.settings.values;
  values_.update(replica_.values);
  values_.update(theory_.values);
  find_algorithm(theory_.algorithm()).check(*model_.resolve_likelihoods(options_));
  model_.resolve_ensemble(options_, &reading_);
}

ParsedChoice::Place ParsedChoice::with(const std::vector<std::pair<std::string, double>>& values) {
  const std::lock_guard lock(mutex_);
  Json more = Json::object();
  for (auto [key, value] : values) {
    std::ranges::replace(key, '-', '_');
    if (values_.contains(key)) values_[key] = value;
    if (key == "condition_number") model_.spec.ensemble.condition_number = value;
    if (key == "samples") more["n"] = value;
  }
  model_.settings.values = values_;
  model_.spec.teacher.reset();
  model_.resolve_likelihoods(options_);
  Json columns = naming_columns(model_.spec, values_);
  columns.update(more);
  return {{model_.spec, model_.alpha, values_}, columns};
}

}  // namespace tapdyn
