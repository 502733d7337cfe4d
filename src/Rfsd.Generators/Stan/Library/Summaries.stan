// Summaries of containers, where the shared library lacks them or means something else.
real norm1(any__ x) { return sum(abs(x)); }
real squared_distance(real a, real b) { return square(a - b); }
real sd(any__ x) { return num_elements(x) == 1 ? 0 : sqrt(variance(x)); }

real variance(any__ x) {
  int n = num_elements(x);
  if (n == 0) reject("it has no elements");
  return n == 1 ? 0 : dot_self(to_vector(x) - mean(x)) / (n - 1);
}

// Between two order statistics it is linear, as R's default is.
real quantile(any__ x, real p) { return quantile(x, {p})[1]; }

array[] real quantile(any__ x, array[] real ps) {
  int n = num_elements(x);
  vector[n] sorted = sort_asc(to_vector(x));
  array[size(ps)] real result;
  for (k in 1:size(ps)) {
    real place = 1 + (n - 1) * ps[k];
    int below = to_int(place);
    require_within__(ps[k], 0, 1);
    result[k] = place == below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }
  return result;
}

real log_mix(any__ weights, array[] vector log_densities) { return log_mix_each__(weights, log_densities); }
real log_mix(any__ weights, array[] row_vector log_densities) { return log_mix_each__(weights, log_densities); }

real log_mix(any__ weights, any__ log_densities) {
  for (w in to_vector(weights)) require_within__(w, 0, 1);
  return log_sum_exp(log(to_vector(weights)) + to_vector(log_densities));
}

real log_mix_each__(any__ weights, any__ log_densities) {
  real total = 0;
  for (k in 1:size(log_densities)) total += log_mix(weights, log_densities[k]);
  return total;
}
