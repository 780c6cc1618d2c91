"""The faults that make mutants puts in. Each replaces one piece of one file, and names the test
that must catch it. On the way from the equations to Figures 1 and 2, that is make check."""
from typing import NamedTuple

CHECK = "make check"


class Fault(NamedTuple):
    name: str
    file: str
    right: str
    wrong: str
    test: str = CHECK


def in_file(file, *faults, test=CHECK):
    return [Fault(name, file, right, wrong, test) for name, right, wrong in faults]


EQUATIONS = [
    *in_file("src/tapdyn/likelihood/probit.cpp",
             ("eq7-variance", "noise_share + square(to_z)", "1.001 * noise_share + square(to_z)")),
    *in_file("src/tapdyn/algorithm/fixed_matrix.cpp",
             ("eq16-onsager-term", "(1 / eta) * m - adapt(rho)",
              "(1 / eta) * m - 0.999 * adapt(rho)"),
             ("eq15-chi-for-eta", "assign(f, (1 / eta) * m",
              "assign(f, (0 * eta + 1 / rs.chi) * m")),
    *in_file("src/tapdyn/algorithm/step.cpp",
             ("eq19-trace", "(1 / chi) * adapt(out)", "(1.0001 / chi) * adapt(out)")),
    *in_file("src/tapdyn/theory/replica.cpp",
             ("eq18-root", "rs.tau() / E(site.dm) - 1;", "rs.tau() / E(site.dm) - 1.00001;")),
    *in_file("src/tapdyn/theory/recursion.cpp",
             ("eq27-kappa", ".kappa = kappa * now.ratio", ".kappa = kappa * now.ratio * 1.0001"),
             ("eq28-c-phi", "(lambda + q * lambda2)", "(lambda + 0.9999 * q * lambda2)")),
    *in_file("src/tapdyn/theory/rates.cpp",
             ("eq33-rate", ".mu_rho = sigma_a2 /", ".mu_rho = 1.001 * sigma_a2 /"),
             ("sign-of-xi", "- (q - chi) * rho_ddm", "+ (q - chi) * rho_ddm"),
             ("eq37-at", "E(xt::square(dm)) * r_prime", "square(E(dm)) * r_prime")),
    *in_file("src/tapdyn/measure/rse.cpp",
             ("eq44-divisor", "(predicted - measured) / predicted",
              "(predicted - measured) / measured")),
    *in_file("src/tapdyn/measure/rate_fit.cpp",
             ("fit-drops-a-time", "if (end - first < kFewestFitPoints)",
              "if (end > first + 10) --end;\n  if (end - first < kFewestFitPoints)")),
]

EXTENSIONS = [
    *in_file("src/tapdyn/algorithm/anderson.cpp",
             ("nu-not-extrapolated", "nu *= std::exp(-c[j]", "nu *= std::exp(0 * c[j]"),
             test="test_extrapolate"),
    *in_file("src/tapdyn/own_code/precision.cpp",
             ("lax-precision", "kDoubleError = 5e-11", "kDoubleError = 1e-2"), test="test_bugs"),
    *in_file("src/tapdyn/own_data/new_prior.cpp",
             ("new-category-is-certain", "lengths[i] += mean", "lengths[i] += 0 * mean"),
             test="test_columns"),
]

INSTANCES = [
    *in_file("src/tapdyn/likelihood/probit.cpp",
             ("label-noise", "std::sqrt(noise_variance_) * adapt(noise)",
              "noise_variance_ * adapt(noise)")),
    *in_file("data/settings.mk", ("another-seed", "1615,,1)", "1615,,2)")),
    *in_file("data/paper.mk",
             ("printed-hadamard", "quick.fig2 = $(call model,hadamard,",
              "quick.fig2 = $(call model,hadamard-literal,")),
    *in_file("src/tapdyn/ensemble/gaussian.cpp",
             ("variance-of-x", "std::sqrt(static_cast<double>(spec.samples))",
              "std::sqrt(static_cast<double>(spec.samples) - 1)")),
    *in_file("src/tapdyn/ensemble/hadamard.cpp",
             ("other-signs", "Purpose::kSigns).uniform", "Purpose::kSigns, 1).uniform")),
]

TABLES = [
    *in_file("src/tapdyn/comparison/rate_table.cpp",
             ("mu-rho-under-at", '{number("at"), "{:.4f}"}', '{number("mu_rho"), "{:.4f}"}'),
             ("sign-of-error", "*percent *= 100", "*percent *= -100")),
    *in_file("src/tapdyn/comparison/comparison.cpp",
             ("doubled-db", "agreement_db(predicted(t, s), measured(t, s))",
              "2 * agreement_db(predicted(t, s), measured(t, s))"),
             ("swapped-delta", "t, measured[t], predicted[t],", "t, predicted[t], measured[t],")),
    *in_file("src/tapdyn/store/table.cpp",
             ("latex-percent", '"&%$#_{}"', '"&$#_{}"')),
    *in_file("src/tapdyn/plots/theory_rows.cpp",
             ("swapped-rates", '{kMuRho, "mu_rho"}', '{kMuRho, "mu_order"}'),
             ("isotropic-as-leave-one-out", '{kLeaveOneOut, "leave_one_out_error"}',
              '{kLeaveOneOut, "new_error"}'),
             test="test_curve_figures"),
    *in_file("src/tapdyn/plots/extras.cpp",
             ("error-of-a-root", "error / (2 * std::sqrt(mean))", "error / std::sqrt(mean)"),
             test="test_extras"),
    *in_file("src/tapdyn/plots/sweep_results.cpp",
             ("scatter-for-error", "mean.value, mean.error, mean.error * std::sqrt(seeds)",
              "mean.value, mean.error * std::sqrt(seeds), mean.error"),
             ("c_rho-is-not-judged", '!point.has("directions") ||', 'point.has("directions") ||'),
             ("a-step-too-few", "static_cast<double>(k + 1)", "static_cast<double>(k)"),
             test="test_sweep_results"),
]

PLOT_SCRIPTS = [
    *in_file("figures/panels.gp",
             ("measured-as-theory", "$1 > 1 ? 0 : $3", "$1 > 1 ? 0 : $2"),
             ("ten-more-db", "(db(0))", "(db(0) + 10)"),
             ("wrong-colour-bar", 'sprintf("≥%d", most_db)', 'sprintf("≥%d", most_db + 10)'),
             ("n-for-k", "model, samples, features", "model, samples, samples"),
             ("root-of-the-slope", "*log(rate))", "*log(rate)/2)"),
             ("predicted-rate-in-key", '%#.4g", mu_measured)', '%#.4g", mu_rho)')),
    *in_file("figures/tics.gp",
             ("tics-a-decade-off", '%.0f}", k)', '%.0f}", k + 1)')),
    *in_file("figures/fig2.gp", ("figure-2-named-1", "Model (ii): Had", "Model (i): Had")),
    *in_file("src/tapdyn/plots/curves_script.cpp",
             ("no-error-bars", "std::fmax(value.standard_error, 0)", "0.0"),
             test="test_curve_figures"),
    *in_file("src/tapdyn/plots/script.cpp",
             ("crowded-tics", "kDigit = 0.066", "kDigit = 0.006"), test="test_curve_figures"),
    *in_file("src/tapdyn/plots/map_script.cpp",
             ("transposed-map", "results[k][quantity]",
              "results[i * y.values.size() + j][quantity]"), test="test_curve_figures"),
    *in_file("figures/analyse.gp",
             ("one-standard-error", "1:2:(2*$3)", "1:2:3"), test="test_figures.Analysis"),
    *in_file("figures/scaling.gp",
             ("kappa-as-c-rho", "using 1:2:3 with", "using 1:4:5 with"), test="test_extras"),
    *in_file("figures/jacobian.gp",
             ("squared-radius", "(radius*cos(turn))", "(radius**2*cos(turn))"), test="test_extras"),
    *in_file("figures/hadamard.gp",
             ("haar-as-printed", "printed = 2; haar = 4",
              "printed = 4; haar = 2"), test="test_extras"),
    *in_file("figures/rate_map.gp",
             ("smaller-rate", "a > b ? a : b", "a < b ? a : b"), test="test_extras"),
    *in_file("figures/outlook_winners.gp",
             ("swapped-winners", "blue, vermilion, green", "vermilion, blue, green"),
             test="test_outlook"),
    *in_file("figures/outlook_race.gp",
             ("steps-without-slow-mode", "data index 3 using 1:5", "data index 3 using 1:4"),
             test="test_outlook"),
]

FAULTS = EQUATIONS + EXTENSIONS + INSTANCES + TABLES + PLOT_SCRIPTS
