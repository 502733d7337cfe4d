// The terms that Stan leaves out of a density after '~'. They count only behind a condition on parameters.
// The last argument says which of the others are data. If all are, Stan drops the whole density.
real normal_dropped__(real y, real mu, real sigma, array[] int fixed) { return -log(2 * pi()) / 2 + scale_dropped__(sigma, fixed[3]); }
real std_normal_dropped__(real y, array[] int fixed) { return -log(2 * pi()) / 2; }
real cauchy_dropped__(real y, real mu, real sigma, array[] int fixed) { return -log(pi()) + scale_dropped__(sigma, fixed[3]); }
real double_exponential_dropped__(real y, real mu, real sigma, array[] int fixed) { return -log(2) + scale_dropped__(sigma, fixed[3]); }
real logistic_dropped__(real y, real mu, real sigma, array[] int fixed) { return scale_dropped__(sigma, fixed[3]); }
real gumbel_dropped__(real y, real mu, real beta, array[] int fixed) { return scale_dropped__(beta, fixed[3]); }
real exponential_dropped__(real y, real beta, array[] int fixed) { return -scale_dropped__(beta, fixed[2]); }
real uniform_dropped__(real y, real a, real b, array[] int fixed) { return scale_dropped__(b - a, fixed[2] && fixed[3]); }
real scale_dropped__(real scale, int is_data) { return is_data ? -log(scale) : 0; }

real lognormal_dropped__(real y, real mu, real sigma, array[] int fixed) {
  return normal_dropped__(y, mu, sigma, fixed) + scale_dropped__(y, fixed[1]);
}

real student_t_dropped__(real y, real nu, real mu, real sigma, array[] int fixed) {
  real peak = lgamma((nu + 1) / 2) - lgamma(nu / 2) - log(nu) / 2;
  return -log(pi()) / 2 + (fixed[2] ? peak : 0) + scale_dropped__(sigma, fixed[4]);
}

real gamma_dropped__(real y, real alpha, real beta, array[] int fixed) {
  real of_shape = -lgamma(alpha) + (fixed[3] ? alpha * log(beta) : 0) + (fixed[1] ? (alpha - 1) * log(y) : 0);
  return (fixed[2] ? of_shape : 0) - (fixed[1] && fixed[3] ? beta * y : 0);
}

real inv_gamma_dropped__(real y, real alpha, real beta, array[] int fixed) {
  real of_shape = -lgamma(alpha) + (fixed[3] ? alpha * log(beta) : 0) - (fixed[1] ? (alpha + 1) * log(y) : 0);
  return (fixed[2] ? of_shape : 0) - (fixed[1] && fixed[3] ? beta / y : 0);
}

real beta_dropped__(real y, real a, real b, array[] int fixed) {
  real of_a = -lgamma(a) + (fixed[1] ? (a - 1) * log(y) : 0);
  real of_b = -lgamma(b) + (fixed[1] ? (b - 1) * log1m(y) : 0);
  return (fixed[2] ? of_a : 0) + (fixed[3] ? of_b : 0) + (fixed[2] && fixed[3] ? lgamma(a + b) : 0);
}

real weibull_dropped__(real y, real alpha, real sigma, array[] int fixed) {
  return fixed[2] ? log(alpha) + (fixed[1] ? (alpha - 1) * log(y) : 0) - (fixed[3] ? alpha * log(sigma) : 0) : 0;
}

real chi_square_dropped__(real y, real nu, array[] int fixed) { return gamma_dropped__(y, nu / 2, 0.5, append_array(fixed, {1})); }
real inv_chi_square_dropped__(real y, real nu, array[] int fixed) { return inv_gamma_dropped__(y, nu / 2, 0.5, append_array(fixed, {1})); }
real rayleigh_dropped__(real y, real sigma, array[] int fixed) { return 2 * scale_dropped__(sigma, fixed[2]) + (fixed[1] ? log(y) : 0); }

real scaled_inv_chi_square_dropped__(real y, real nu, real s, array[] int fixed) {
  real of_others = (fixed[3] ? nu * log(s) : 0) - (fixed[1] ? (nu / 2 + 1) * log(y) : 0);
  return fixed[2] ? nu / 2 * log(nu / 2) - lgamma(nu / 2) + of_others : 0;
}

real frechet_dropped__(real y, real alpha, real sigma, array[] int fixed) {
  return fixed[2] ? log(alpha) - (fixed[1] ? (alpha + 1) * log(y) : 0) + (fixed[3] ? alpha * log(sigma) : 0) : 0;
}

real pareto_dropped__(real y, real y_min, real alpha, array[] int fixed) { return frechet_dropped__(y, alpha, y_min, fixed[{1, 3, 2}]); }

real pareto_type_2_dropped__(real y, real mu, real lambda, real alpha, array[] int fixed) {
  return scale_dropped__(lambda, fixed[3]) + (fixed[4] ? log(alpha) : 0);
}

real skew_normal_dropped__(real y, real xi, real omega, real alpha, array[] int fixed) {
  return fixed[1] && fixed[2] && fixed[3] ? normal_lpdf(y | xi, omega) : normal_dropped__(y, xi, omega, fixed);
}

real exp_mod_normal_dropped__(real y, real mu, real sigma, real lambda, array[] int fixed) {
  return -log(2) + (fixed[4] ? log(lambda) : 0);
}

real von_mises_dropped__(real y, real mu, real kappa, array[] int fixed) {
  return -log(2 * pi()) - (fixed[3] ? log_modified_bessel_first_kind(0, kappa) : 0);
}

real beta_proportion_dropped__(real y, real mu, real kappa, array[] int fixed) {
  return fixed[3] ? lgamma(kappa) - (fixed[2] ? lgamma(mu * kappa) + lgamma((1 - mu) * kappa) : 0) : 0;
}

real beta_binomial_dropped__(int y, int n, real alpha, real beta, array[] int fixed) { return lchoose(n, y); }
real bernoulli_dropped__(int y, real theta, array[] int fixed) { return 0; }
real bernoulli_logit_dropped__(int y, real alpha, array[] int fixed) { return 0; }
real binomial_dropped__(int y, int n, real theta, array[] int fixed) { return lchoose(n, y); }
real binomial_logit_dropped__(int y, int n, real alpha, array[] int fixed) { return lchoose(n, y); }
real poisson_dropped__(int y, real lambda, array[] int fixed) { return -lgamma(y + 1); }
real poisson_log_dropped__(int y, real alpha, array[] int fixed) { return -lgamma(y + 1); }
