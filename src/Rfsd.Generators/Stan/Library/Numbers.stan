// Constants, tests of numbers, and the older names of functions.
real not_a_number() { return nan__(); }
real machine_precision() { return 2.220446049250313e-16; }
real log2() { return log(2); }
real log10() { return log(10); }
int is_nan(real x) { return x != x; }
int is_inf(real x) { return abs(x) == positive_infinity(); }

// Where one of the two is NaN, these give the other.
real fmin(real a, real b) { return is_nan(a) ? b : is_nan(b) ? a : min(a, b); }
real fmax(real a, real b) { return is_nan(a) ? b : is_nan(b) ? a : max(a, b); }

real if_else(int condition, real a, real b) { return condition ? a : b; }
any__ multiply_log(any__ a, any__ b) { return lmultiply(a, b); }
any__ binomial_coefficient_log(any__ n, any__ k) { return lchoose(n, k); }
matrix cov_exp_quad(any__ x, real alpha, real rho) { return gp_exp_quad_cov(x, alpha, rho); }
matrix cov_exp_quad(any__ a, any__ b, real alpha, real rho) { return gp_exp_quad_cov(a, b, alpha, rho); }

// The operators by their names.
any__ add(any__ a, any__ b) { return a + b; }
any__ subtract(any__ a, any__ b) { return a - b; }
any__ multiply(any__ a, any__ b) { return a * b; }
any__ divide(any__ a, any__ b) { return a / b; }
any__ elt_multiply(any__ a, any__ b) { return a .* b; }
any__ elt_divide(any__ a, any__ b) { return a ./ b; }
any__ minus(any__ x) { return -x; }
any__ plus(any__ x) { return x; }
int modulus(int a, int b) { return a % b; }
int logical_negation(real x) { return !x; }
int logical_and(real a, real b) { return a && b; }
int logical_or(real a, real b) { return a || b; }
int logical_eq(real a, real b) { return a == b; }
int logical_neq(real a, real b) { return a != b; }
int logical_lt(real a, real b) { return a < b; }
int logical_lte(real a, real b) { return a <= b; }
int logical_gt(real a, real b) { return a > b; }
int logical_gte(real a, real b) { return a >= b; }
