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

/// A quadrature rule over (theta, y, rho). The expectation of a function F is approximated by
/// sum_i weight[i] F(theta[i], y[i], rho[i]).
struct Nodes {
  std::vector<double> weight, y, rho;

  /// theta[i] is the conditional mean of theta at node i. Because only the mean is stored, the rule
  /// is valid only for integrands that are linear in theta. This vector is empty unless the rule
  /// was built with `with_theta` = true.
  std::vector<double> theta;
};

/// Describes the regions in which m_nu, as a function of rho, is strongly curved. We call such a
/// region a "bend". A quadrature rule needs closely spaced nodes there. Positions and lengths are
/// measured in rho/nu for binary labels, and in y - rho/nu for real labels.
struct Bend {
  /// The length scale of a region in which m_nu is strongly curved. As a reference, the standard
  /// normal distribution function of x/w has the width w.
  double width;
  /// m_nu is strongly curved only around points that lie within this distance of 0.
  double reach = INFINITY;

  /// An average over two times evaluates m_nu at both rho/nu and rho/nu + shift. Its integrand then
  /// has two strongly curved regions, which are `shift` apart. For an average at one time, `shift`
  /// is 0.
  double shift = 0;

  /// wide_width and wide_reach are used only if an integrand contains m_nu at two times with very
  /// different nu. They then play the roles of `width` and `reach` for the time with the smaller
  /// nu, at which m_nu is curved over a wider region. `width` and `reach` themselves then apply
  /// only to the time with the larger nu.
  double wide_width = INFINITY, wide_reach = 0;
};

/// A likelihood p(y|theta). The member functions that take spans run on the calling thread, and
/// several threads may call them at once.
class Likelihood {
 public:
  virtual ~Likelihood() = default;

  /// Returns true if the labels y are -1 or +1, and false if they are real numbers.
  [[nodiscard]] virtual bool binary() const = 0;

  /// Draws each label y[i] from p(y|theta[i]), using the i-th random number of `noise`.
  virtual void sample(ConstSpan theta, const RandomStream& noise, Span y) const = 0;

  /// Returns ln p(y|theta).
  [[nodiscard]] virtual double log_density(double y, double theta) const = 0;

  /// Sets m[i] to m_nu(rho[i], y[i]) and dm[i] to m'_nu(rho[i], y[i]) (eqs. 6-7). These are the
  /// mean and the variance of theta under the density proportional to
  /// p(y|theta) N(theta | rho/nu, 1/nu).
  virtual void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const = 0;

  /// Sets out[i] to the log evidence of site i. The evidence is the integral of
  /// p(y|theta) N(theta | rho/nu, 1/nu) over theta. It is Z of eq. 5, except that the Gaussian
  /// factor is normalised.
  virtual void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const = 0;

  /// Returns a quadrature rule for averages over (theta, rho) drawn from `law` and y drawn from
  /// p(y|theta). The relative error is at most 1e-13 for a product of any two of theta, rho,
  /// m_nu(rho + c, y) and m'_nu(rho + c, y), where c is any constant. Theta may occur only once in
  /// the product, and only if `with_theta` is true.
  [[nodiscard]] virtual Nodes average(const JointGaussian& law, double nu,
                                      bool with_theta) const = 0;

  /// Returns true if p(-y|-theta) = p(y|theta). This symmetry halves the number of quadrature nodes
  /// that the theory needs for an average over two times.
  [[nodiscard]] virtual bool symmetric() const { return false; }

  /// Whether ln p(y|theta) is concave in theta, so that m' never exceeds 1/nu.
  [[nodiscard]] virtual bool log_concave() const { return true; }

  /// feature_width() returns the length scale of the regions in which m_nu is strongly curved
  /// (Bend::width). feature_reach() returns how far from 0 such a region can lie (Bend::reach). A
  /// finite reach lets the theory use fewer quadrature nodes. "Feature" here means a feature of the
  /// graph of m_nu, and not a column of X.
  [[nodiscard]] virtual double feature_width(double nu) const { return std::sqrt(1 / nu); }
  [[nodiscard]] virtual double feature_reach(double /*nu*/) const { return INFINITY; }

  /// Returns a quadrature rule like that of average(), for the case in which this likelihood is the
  /// teacher's and m_nu comes from a possibly different student. The argument `student` says where
  /// the student's m_nu is strongly curved, and therefore where the nodes must be dense.
  [[nodiscard]] virtual Nodes average_for(const Bend& /*student*/, const JointGaussian& law,
                                          double nu, bool with_theta) const {
    return average(law, nu, with_theta);
  }

  /// Sets out[i] = log_density(y[i], theta[i]). A likelihood may override this with a faster loop.
  virtual void log_densities(ConstSpan y, ConstSpan theta, Span out) const {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = log_density(y[i], theta[i]);
  }
};

/// Returns the likelihood called `name`. In every likelihood, y is theta + noise or
/// sign(theta + noise), and `noise_variance` is the variance of that noise. Throws InputError if
/// the name is unknown, or if the variance is not allowed for that likelihood.
std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance);

/// Returns the likelihood called `name`, modified so that each binary label is flipped with
/// probability `flip`. `flip` must be below 1/2.
std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance,
                                            double flip);

std::vector<std::string> likelihood_names();

/// The model that really generates the data. It draws theta from N(0, scale K), where K is the
/// covariance that the algorithm assumes, and y from `likelihood`. The likelihood must outlive this
/// struct. The model that the algorithm assumes is called the student.
struct Teacher {
  const Likelihood& likelihood;
  double scale = 1;
};

}  // namespace tapdyn
