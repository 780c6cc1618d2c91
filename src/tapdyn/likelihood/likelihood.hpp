#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tapdyn/numeric/random.hpp"
#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// Jointly Gaussian theta and rho, written with independent standard normals g and h:
///   rho = rho_mean + rho_sd g,   theta = theta_mean + theta_along g + theta_across h.
struct JointGaussian {
  double rho_mean = 0, rho_sd = 0;
  double theta_mean = 0, theta_along = 0, theta_across = 0;
};

/// A quadrature rule over (theta, y, rho): E[F] is the sum of weight[i] F at node i.
struct Nodes {
  std::vector<double> weight, y, rho;
  std::vector<double> theta;  ///< Empty unless asked for. Serves integrands linear in theta.
};

/// Where an m_nu bends, as a function of rho/nu for binary labels and of y - rho/nu for real ones.
struct Bend {
  double width;             ///< The length of a bend, on the scale where Phi(theta/w) has w.
  double reach = INFINITY;  ///< No bend has its middle further than this from 0.
  double shift = 0;         ///< The integrand also holds m_nu at rho/nu + shift.

  /// At two times with very different nu, the wider bend of the smaller nu. `width` and `reach` are
  /// then those of the larger nu alone.
  double wide_width = INFINITY, wide_reach = 0;
};

/// p(y|theta). The functions on spans work on the calling thread and may be called concurrently.
class Likelihood {
 public:
  virtual ~Likelihood() = default;

  /// Whether y is -1 or +1; otherwise it is any real number.
  [[nodiscard]] virtual bool binary() const = 0;

  /// Draws y[i] from p(y|theta[i]), using entry i of the stream.
  virtual void sample(ConstSpan theta, const RandomStream& noise, Span y) const = 0;

  /// ln p(y|theta).
  [[nodiscard]] virtual double log_density(double y, double theta) const = 0;

  /// m_nu(rho, y) and m'_nu(rho, y) of eqs. 6-7: the mean and the variance of theta under
  /// p(y|theta) N(theta | rho/nu, 1/nu).
  virtual void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const = 0;

  /// ln of the integral of p(y|theta) N(theta | rho/nu, 1/nu), which is Z of eq. 5 normalised.
  virtual void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const = 0;

  /// A rule for y ~ p(y|theta) under `law`. It integrates products of two of theta, rho,
  /// m_nu(rho + c, y) and m'_nu(rho + c, y), for any shifts c, to a relative 1e-13.
  [[nodiscard]] virtual Nodes average(const JointGaussian& law, double nu,
                                      bool with_theta) const = 0;

  /// Whether p(-y|-theta) = p(y|theta), which halves the two-time quadrature.
  [[nodiscard]] virtual bool symmetric() const { return false; }

  /// Whether ln p(y|theta) is concave in theta, so that m' never exceeds 1/nu.
  [[nodiscard]] virtual bool log_concave() const { return true; }

  /// The width and reach of this m_nu's Bend. A finite reach lets the theory use fewer nodes.
  [[nodiscard]] virtual double feature_width(double nu) const { return std::sqrt(1 / nu); }
  [[nodiscard]] virtual double feature_reach(double /*nu*/) const { return INFINITY; }

  /// As average(), with this likelihood as the teacher's, for integrands that bend as given.
  [[nodiscard]] virtual Nodes average_for(const Bend& /*student*/, const JointGaussian& law,
                                          double nu, bool with_theta) const {
    return average(law, nu, with_theta);
  }

  /// log_density() of each entry. A likelihood may have a faster way than one at a time.
  virtual void log_densities(ConstSpan y, ConstSpan theta, Span out) const {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = log_density(y[i], theta[i]);
  }
};

/// In every likelihood y is theta + noise, or the sign of that, and the noise has this variance.
/// Throws InputError for an unknown name or a variance that the likelihood cannot take.
std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance);

/// The same, with each binary label flipped with probability `flip`, which is below 1/2.
std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance,
                                            double flip);

std::vector<std::string> likelihood_names();

/// What really draws the data: theta ~ N(0, scale K), and y from this likelihood, which must
/// outlive it. The student is the model that the algorithm assumes.
struct Teacher {
  const Likelihood& likelihood;
  double scale = 1;
};

}  // namespace tapdyn
