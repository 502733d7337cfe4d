// Constants, tests of numbers, and the older names of functions.
real not_a_number() { return nan__(); }
real machine_precision() { return 2.220446049250313e-16; }
real log2() { return log(2); }
real log10() { return log(10); }
int is_nan(real x) { return x != x; }
int is_inf(real x) { return abs(x) == positive_infinity(); }

real if_else(int condition, real a, real b) { return condition ? a : b; }
any__ multiply_log(any__ a, any__ b) { return lmultiply(a, b); }
any__ binomial_coefficient_log(any__ n, any__ k) { return lchoose(n, k); }
matrix cov_exp_quad(any__ x, real alpha, real rho) { return gp_exp_quad_cov(x, alpha, rho); }
matrix cov_exp_quad(any__ a, any__ b, real alpha, real rho) { return gp_exp_quad_cov(a, b, alpha, rho); }
