// Linear algebra that the shared library lacks.
vector rows_dot_product(vector a, vector b) { return a .* b; }
vector rows_dot_product(row_vector a, row_vector b) { return rep_vector(dot_product(a, b), 1); }
row_vector columns_dot_product(vector a, vector b) { return rows_dot_product(a', b')'; }
row_vector columns_dot_product(row_vector a, row_vector b) { return a .* b; }
vector rows_dot_self(vector v) { return rows_dot_product(v, v); }
vector rows_dot_self(row_vector r) { return rows_dot_product(r, r); }
row_vector columns_dot_self(vector v) { return columns_dot_product(v, v); }
row_vector columns_dot_self(row_vector r) { return columns_dot_product(r, r); }

real trace_dot(matrix A, matrix B) { return sum(A .* B'); }
real trace_quad_form(matrix A, any__ B) { return sum(B .* (A * B)); }
real trace_gen_quad_form(matrix D, matrix A, matrix B) { return trace_dot(D, quad_form(A, B)); }

real quad_form_sym(matrix A, vector v) {
  require_symmetric__(A);
  return quad_form(A, v);
}

matrix quad_form_sym(matrix A, matrix B) {
  matrix[cols(B), cols(B)] product = quad_form(A, B);
  require_symmetric__(A);
  return (product + product') / 2;
}

matrix symmetrize_from_lower_tri(matrix A) {
  matrix[rows(A), rows(A)] result;
  require_size__(cols(A), rows(A));
  for (i in 1:rows(A)) for (j in 1:rows(A)) result[i, j] = j <= i ? A[i, j] : A[j, i];
  return result;
}

matrix chol2inv(matrix L) { return crossprod(mdivide_left_tri_low(L, identity_matrix(rows(L)))); }
real log_determinant_spd(matrix A) { return 2 * sum(log(diagonal(cholesky_decompose(A)))); }
any__ mdivide_right_spd(any__ B, matrix A) { return mdivide_left_spd(A, B')'; }

matrix matrix_power(matrix A, int n) {
  matrix[rows(A), rows(A)] result = identity_matrix(rows(A));
  matrix[rows(A), rows(A)] doubled = A;
  int left = n;
  require_at_least__(n, 0);
  while (left > 0) {
    if (left % 2 == 1) result = result * doubled;
    left = left %/% 2;
    if (left > 0) doubled = doubled * doubled;
  }
  return result;
}

matrix matrix_exp_multiply(matrix A, matrix B) { return matrix_exp(A) * B; }
matrix scale_matrix_exp_multiply(real t, matrix A, matrix B) { return matrix_exp(t * A) * B; }

// Scaling and squaring. Padé's approximant of degree 7 holds every digit up to a norm of 0.95 (Higham, 2005).
matrix matrix_exp(matrix A) {
  int n = rows(A);
  real norm = max(append_row(abs(A) * ones_vector(n), 0.95));
  real halvings = detach__(norm < 1e300 ? ceil(log2(norm / 0.95)) : 0);
  matrix[n, n] X = A / exp2(halvings);
  matrix[n, n] X2 = X * X;
  matrix[n, n] X4 = X2 * X2;
  matrix[n, n] X6 = X4 * X2;
  matrix[n, n] odd = X * add_diag(X6 + 1512 * X4 + 277200 * X2, 8648640);
  matrix[n, n] even = add_diag(56 * X6 + 25200 * X4 + 1995840 * X2, 17297280);
  matrix[n, n] result = (even - odd) \ (even + odd);
  while (halvings > 0) {
    result = result * result;
    halvings -= 1;
  }
  return result;
}
