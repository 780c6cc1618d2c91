// The ensembles `design` and `kernel`, for a matrix that the user supplies. Such a matrix cannot be
// drawn at random, so the program generate-data reads it from a file and stores it.

#include "tapdyn/ensemble/dense.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

class GivenEnsemble final : public DenseEnsemble {
 public:
  using DenseEnsemble::DenseEnsemble;

  void check(const EnsembleSpec& spec) const override {
    if (std::min(spec.samples, spec.features) <= kMostDenseOrder) return;
    if (stored() == Stored::kKernel) {
      throw InputError("it has {} rows, but a kernel can have at most {}", spec.samples,
                       kMostDenseOrder);
    }
    throw InputError("it has {} rows and {} columns, but one of the two must be at most {}",
                     spec.samples, spec.features, kMostDenseOrder);
  }

  Vector draw(const EnsembleSpec& spec, ArrayWriter& /*store*/) const override {
    throw InputError("a {} is read from a file, not drawn", spec.name);
  }

  [[nodiscard]] std::unique_ptr<Spectrum> limit(const EnsembleSpec& spec,
                                                double /*alpha*/) const override {
    throw ParameterError("a {} from a file has no limit law: use `spectrum` empirical", spec.name);
  }
};

}  // namespace

const Ensemble& given_ensemble(bool kernel) {
  static const GivenEnsemble designs(DenseEnsemble::Stored::kDesign);
  static const GivenEnsemble kernels(DenseEnsemble::Stored::kKernel);
  return kernel ? kernels : designs;
}

}  // namespace tapdyn
