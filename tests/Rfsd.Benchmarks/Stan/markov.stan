data {
  int<lower=1> K;
  int<lower=1> N;
  array[N] real y;
}
parameters {
  array[K] simplex[K] move;
  ordered[K] m;
}
model {
  array[N, K] real ahead;
  array[K] real paths;
  m ~ normal(0, 2);
  for (k in 1:K) ahead[1, k] = normal_lpdf(y[1] | m[k], 1);
  for (t in 2:N) {
    for (k in 1:K) {
      for (j in 1:K) paths[j] = ahead[t - 1, j] + log(move[j, k]);
      ahead[t, k] = log_sum_exp(paths) + normal_lpdf(y[t] | m[k], 1);
    }
  }
  target += log_sum_exp(ahead[N]);
}
