data {
  int<lower=0> lags;
  int<lower=0> N;
  array[N] real y;
}
parameters {
  real a;
  vector[lags] b;
  real<lower=0> s;
}
model {
  a ~ normal(0, 10);
  b ~ normal(0, 10);
  s ~ cauchy(0, 2.5);
  for (t in lags + 1:N) {
    real forecast = a;
    for (k in 1:lags) forecast += b[k] * y[t - k];
    y[t] ~ normal(forecast, s);
  }
}
