// Whether a value has a constrained type, within Stan's tolerance.
int is_near__(real x, real exact) { return abs(x - exact) <= 1e-8; }

int is_simplex__(vector v) {
  int faults = 0;
  for (x in v) faults += !(x >= 0);
  return faults == 0 && is_near__(sum(v), 1);
}

int is_ordered__(vector v) {
  int faults = 0;
  for (k in 2:rows(v)) faults += !(v[k] > v[k - 1]);
  return faults == 0;
}

int is_positive_ordered__(vector v) { return is_ordered__(v) && (rows(v) == 0 || v[1] >= 0); }
int is_unit_vector__(vector v) { return is_near__(dot_self(v), 1); }
int is_sum_to_zero_vector__(vector v) { return is_near__(sum(v), 0); }

int is_sum_to_zero_matrix__(matrix A) {
  int faults = 0;
  for (i in 1:rows(A)) faults += !is_near__(sum(A[i]), 0);
  for (j in 1:cols(A)) faults += !is_near__(sum(A[ , j]), 0);
  return faults == 0;
}

int is_column_stochastic_matrix__(matrix A) {
  int faults = 0;
  for (j in 1:cols(A)) faults += !is_simplex__(A[ , j]);
  return faults == 0;
}

int is_row_stochastic_matrix__(matrix A) { return is_column_stochastic_matrix__(A'); }

int is_symmetric__(matrix A) {
  int faults = 0;
  for (i in 1:rows(A)) for (j in 1:i - 1) faults += !(abs(A[i, j] - A[j, i]) <= 1e-8 * max(1, abs(A[i, j])));
  return faults == 0;
}

// A factor that fails is NaN throughout.
int is_cov_matrix__(matrix A) { return rows(A) == 0 || (is_symmetric__(A) && cholesky__(A)[1, 1] > 0); }

int is_corr_matrix__(matrix A) {
  int faults = 0;
  for (k in 1:rows(A)) faults += !is_near__(A[k, k], 1);
  return faults == 0 && is_cov_matrix__(A);
}

int is_cholesky_factor_cov__(matrix L) {
  int faults = rows(L) < cols(L);
  for (j in 1:min(rows(L), cols(L))) {
    faults += !(L[j, j] > 0);
    for (i in 1:j - 1) faults += L[i, j] != 0;
  }
  return faults == 0;
}

int is_cholesky_factor_corr__(matrix L) {
  int faults = 0;
  for (i in 1:rows(L)) faults += !is_near__(dot_self(L[i]), 1);
  return faults == 0 && is_cholesky_factor_cov__(L);
}
