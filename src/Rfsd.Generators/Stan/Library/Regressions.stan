// Generalised linear models. The shared library has the commonest, with a matrix and one outcome for each of its rows.
real normal_id_glm_lpdf(real y, matrix x, any__ alpha, vector beta, any__ sigma) { return normal_lpdf(y | alpha + x * beta, sigma); }
real bernoulli_logit_glm_lpmf(int y, matrix x, any__ alpha, vector beta) { return bernoulli_logit_lpmf(y | alpha + x * beta); }
real poisson_log_glm_lpmf(int y, matrix x, any__ alpha, vector beta) { return poisson_log_lpmf(y | alpha + x * beta); }

real neg_binomial_2_log_glm_lpmf(int y, matrix x, any__ alpha, vector beta, any__ phi) {
  return neg_binomial_2_log_lpmf(y | alpha + x * beta, phi);
}

real normal_id_glm_lpdf(any__ y, row_vector x, any__ alpha, vector beta, any__ sigma) { return normal_lpdf(y | alpha + x * beta, sigma); }
real bernoulli_logit_glm_lpmf(any__ y, row_vector x, any__ alpha, vector beta) { return bernoulli_logit_lpmf(y | alpha + x * beta); }
real poisson_log_glm_lpmf(any__ y, row_vector x, any__ alpha, vector beta) { return poisson_log_lpmf(y | alpha + x * beta); }

real neg_binomial_2_log_glm_lpmf(any__ y, row_vector x, any__ alpha, vector beta, any__ phi) {
  return neg_binomial_2_log_lpmf(y | alpha + x * beta, phi);
}

real binomial_logit_glm_lpmf(any__ y, any__ n, any__ x, any__ alpha, vector beta) { return binomial_logit_lpmf(y | n, alpha + x * beta); }
real ordered_logistic_glm_lpmf(any__ y, any__ x, vector beta, vector cuts) { return ordered_logistic_lpmf(y | x * beta, cuts); }

real categorical_logit_glm_lpmf(any__ y, row_vector x, vector alpha, matrix beta) {
  return categorical_logit_lpmf(y | alpha + (x * beta)');
}

// A distribution of vectors takes the rows of a matrix as a list.
real categorical_logit_glm_lpmf(any__ y, matrix x, vector alpha, matrix beta) {
  return categorical_logit_lpmf(y | rep_matrix(alpha', rows(x)) + x * beta);
}
