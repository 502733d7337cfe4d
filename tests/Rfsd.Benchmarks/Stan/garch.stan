data {
  int<lower=1> N;
  array[N] real y;
}
parameters {
  real m;
  real<lower=0> least;
  real<lower=0, upper=1> shock;
  real<lower=0, upper=1 - shock> memory;
}
model {
  real s = 0.5;
  for (t in 1:N) {
    y[t] ~ normal(m, s);
    s = sqrt(least + shock * square(y[t] - m) + memory * square(s));
  }
}
