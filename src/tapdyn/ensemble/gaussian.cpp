// Model (i): K = X X^T, where X has independent N(0, 1/N) entries (eq. 41).

#include <cmath>

#include "tapdyn/ensemble/dense.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/parallel.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

class GaussianEnsemble final : public DenseEnsemble {
 public:
  GaussianEnsemble() : DenseEnsemble(Stored::kDesign) {}

  // The design X is generated in slabs of a few rows. Each slab is drawn, used to compute its part
  // of theta = X w for the random weights w, and written to `store`, all while the slab is still in
  // the processor's cache. Only one thread can write, so the other threads draw the next slab in
  // the meantime.
  Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const override {
    check(spec);
    constexpr std::size_t kSlabEntries = std::size_t{1} << 19;
    const std::size_t width = spec.features;
    const std::size_t slab_rows = std::clamp<std::size_t>(kSlabEntries / width, 1, spec.samples);
    const double scale = 1 / std::sqrt(static_cast<double>(spec.samples));
    const RandomStream entries(spec.seed, Purpose::kMatrix);
    Vector w = empty_vector(width);
    RandomStream(spec.seed, Purpose::kWeights).normal(w);
    Vector theta = empty_vector(spec.samples);
    Matrix slab = zero_matrix(slab_rows, width), drawn = slab;
    Progress progress("rows of X", spec.samples);
    store.write("X", width, [&](const ArrayWriter::Append& append) {
      // The number of rows in `drawn` that have yet to be stored.
      std::size_t waiting = 0;
      for (std::size_t top = 0; top < spec.samples || waiting > 0; top += waiting) {
        const std::size_t rows = std::min(slab_rows, spec.samples - top);
        parallel_for(rows + 1, [&](std::size_t task) {
          if (task == 0) return append(flat(drawn).first(waiting * width));
          const Span x = row(slab, task - 1);
          entries.normal(x, (top + task - 1) * width);
          for (double& entry : x) entry *= scale;
          theta[top + task - 1] = dot(x, w);
        });
        std::swap(slab, drawn);
        waiting = rows;
        progress.set(top + rows);
      }
    });
    return theta;
  }

  [[nodiscard]] std::unique_ptr<Spectrum> limit(const EnsembleSpec& /*spec*/,
                                                double alpha) const override {
    return std::make_unique<MarchenkoPastur>(alpha);
  }
};

}  // namespace

const Ensemble& gaussian_ensemble() {
  static const GaussianEnsemble ensemble;
  return ensemble;
}

}  // namespace tapdyn
