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

real bernoulli_dropped__(int y, real theta, array[] int fixed) { return 0; }
real bernoulli_logit_dropped__(int y, real alpha, array[] int fixed) { return 0; }
real binomial_dropped__(int y, int n, real theta, array[] int fixed) { return lchoose(n, y); }
real binomial_logit_dropped__(int y, int n, real alpha, array[] int fixed) { return lchoose(n, y); }
real poisson_dropped__(int y, real lambda, array[] int fixed) { return -lgamma(y + 1); }
real poisson_log_dropped__(int y, real alpha, array[] int fixed) { return -lgamma(y + 1); }
