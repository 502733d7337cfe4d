data {
  int<lower=0> N;
  array[N] real y;
}
parameters {
  ordered[2] m;
  array[2] real<lower=0> s;
  real<lower=0, upper=1> w;
}
model {
  array[2] real parts;
  m ~ normal(0, 2);
  s ~ normal(0, 2);
  w ~ beta(5, 5);
  for (n in 1:N) {
    parts[1] = log(w) + normal_lpdf(y[n] | m[1], s[1]);
    parts[2] = log1m(w) + normal_lpdf(y[n] | m[2], s[2]);
    target += log_sum_exp(parts);
  }
}
