// Distributions of vectors and matrices that the shared library lacks.
real multi_student_t_cholesky_lpdf(any__ y, real nu, any__ mu, matrix L) {
  require_factor__(L);
  return multi_student_t_lpdf(y | nu, mu, multiply_lower_tri_self_transpose(L));
}

real wishart_cholesky_lpdf(matrix L, real nu, matrix L_scale) { return bartlett_factor__(L_scale, L, nu) + log_factor_volume__(L); }
real inv_wishart_cholesky_lpdf(matrix L, real nu, matrix L_scale) { return bartlett_factor__(L, L_scale, nu) + log_factor_volume__(L); }

real bartlett_factor__(matrix below, matrix above, real nu) {
  require_factor__(below);
  require_factor__(above);
  if (!(nu > rows(below) - 1)) reject("the degrees of freedom must be above the size less 1, but they are ", nu);
  return bartlett__(mdivide_left_tri_low(below, above), nu);
}

// The log Jacobian from L to L L', with the power of the determinant that Bartlett's density lacks.
real log_factor_volume__(matrix L) {
  real total = rows(L) * log(2);
  for (k in 1:rows(L)) total -= k * log(L[k, k]);
  return total;
}

void require_factor__(matrix L) {
  require_size__(cols(L), rows(L));
  if (!is_cholesky_factor_cov__(L)) reject("a Cholesky factor needs zeros above a positive diagonal");
}

real multi_gp_lpdf(matrix y, matrix Sigma, vector w) { return multi_gp_cholesky_lpdf(y | cholesky_decompose(Sigma), w); }

real multi_gp_cholesky_lpdf(matrix y, matrix L, vector w) {
  for (precision in w) require_positive__(precision);
  return multi_normal_cholesky_lpdf(diag_pre_multiply(sqrt(w), y) | zeros_vector(cols(y)), L) + cols(y) * sum(log(w)) / 2;
}

// Stan's density has no Jacobian for the step from the scales and the correlations to the covariance.
real lkj_cov_lpdf(matrix Sigma, vector mu, vector sigma, real eta) {
  vector[rows(Sigma)] scales = sqrt(diagonal(Sigma));
  return lognormal_lpdf(scales | mu, sigma) + lkj_corr_lpdf(quad_form_diag(Sigma, inv(scales)) | eta);
}
