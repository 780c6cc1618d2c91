#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tapdyn/numeric/random.hpp"
#include "tapdyn/numeric/span.hpp"

// The interface of a likelihood p(y|theta). The algorithms need its moments m_nu and m'_nu
// (eqs. 6-7), and the theory needs a quadrature rule for averages over theta, y and rho.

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

  /// Empty unless `with_theta` asked for it. Each entry is a conditional mean of theta, so the rule
  /// is valid only for integrands that are linear in theta.
  std::vector<double> theta;
};

/// Describes the regions in which m_nu, as a function of rho, is strongly curved. We call such a
/// region a "bend". A quadrature rule needs closely spaced nodes there. Positions and lengths are
/// measured in rho/nu for binary labels, and in y - rho/nu for real labels.
struct Bend {
  double width;  ///< The length of a bend, in units such that Phi(theta/w) has the width w.
  double reach = INFINITY;  ///< The centre of every bend lies within this distance of 0.

  /// An average over two times evaluates m_nu at both rho/nu and rho/nu + shift, and so has two
  /// bends, this far apart. It is 0 for an average at one time.
  double shift = 0;

  /// These two are used if an integrand contains m_nu at two times with very different nu. They are
  /// the width and the reach of the bend for the smaller nu, which is the wider bend. `width` and
  /// `reach` then describe only the bend for the larger nu.
  double wide_width = INFINITY, wide_reach = 0;
};

/// A likelihood p(y|theta). The member functions that take spans run on the calling thread, and
/// several threads may call them at once.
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

  /// The log evidence: ln of the integral of p(y|theta) N(theta | rho/nu, 1/nu) over theta. This is
  /// ln Z of eq. 5, with the Gaussian factor normalised.
  virtual void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const = 0;

  /// A quadrature rule for (theta, rho) drawn from `law` and y ~ p(y|theta). The rule integrates
  /// the product of any two of theta, rho, m_nu(rho + c, y) and m'_nu(rho + c, y), for any shifts
  /// c, to a relative 1e-13.
  [[nodiscard]] virtual Nodes average(const JointGaussian& law, double nu,
                                      bool with_theta) const = 0;

  /// Whether p(-y|-theta) = p(y|theta). If so, the theory's two-time integrals need half the nodes.
  [[nodiscard]] virtual bool symmetric() const { return false; }

  /// Whether ln p(y|theta) is concave in theta, so that m' never exceeds 1/nu.
  [[nodiscard]] virtual bool log_concave() const { return true; }

  /// These two return Bend::width and Bend::reach for this likelihood's m_nu. "Feature" here means
  /// a bend of m_nu, and not a column of X. A finite reach lets the theory use fewer nodes.
  [[nodiscard]] virtual double feature_width(double nu) const { return std::sqrt(1 / nu); }
  [[nodiscard]] virtual double feature_reach(double /*nu*/) const { return INFINITY; }

  /// A rule like that of average(), for a student whose likelihood may differ. This likelihood
  /// draws the labels, and `student` says where the integrand's m_nu bends.
  [[nodiscard]] virtual Nodes average_for(const Bend& /*student*/, const JointGaussian& law,
                                          double nu, bool with_theta) const {
    return average(law, nu, with_theta);
  }

  /// Sets out[i] = log_density(y[i], theta[i]). A likelihood may override this with a faster loop.
  virtual void log_densities(ConstSpan y, ConstSpan theta, Span out) const {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = log_density(y[i], theta[i]);
  }
};

/// The likelihood called `name`. In every likelihood, y is theta + noise or sign(theta + noise),
/// and `noise_variance` is the variance of that noise. Throws InputError for an unknown name or a
/// variance that the likelihood cannot take.
std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance);

/// The likelihood called `name`, with each binary label then flipped with probability `flip` < 1/2.
std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance,
                                            double flip);

std::vector<std::string> likelihood_names();

/// The model that really draws the data: theta ~ N(0, scale K), and y from `likelihood`, which must
/// outlive this struct. The model that the algorithm assumes is called the student.
struct Teacher {
  const Likelihood& likelihood;
  double scale = 1;
};

}  // namespace tapdyn
