// Compressed sparse rows: w holds the values, v their columns, and u the place where each row starts.
vector csr_matrix_times_vector(int m, int n, vector w, array[] int v, array[] int u, vector b) {
  vector[m] result;
  require_sparse__(m, w, v, u);
  require_size__(rows(b), n);
  for (i in 1:m) {
    real total = 0;
    for (k in u[i]:u[i + 1] - 1) total += w[k] * b[v[k]];
    result[i] = total;
  }
  return result;
}

matrix csr_to_dense_matrix(int m, int n, vector w, array[] int v, array[] int u) {
  matrix[m, n] result = rep_matrix(0, m, n);
  require_sparse__(m, w, v, u);
  for (i in 1:m) for (k in u[i]:u[i + 1] - 1) result[i, v[k]] = w[k];
  return result;
}

void require_sparse__(int m, vector w, array[] int v, array[] int u) {
  require_size__(size(u), m + 1);
  require_size__(size(v), rows(w));
  require_size__(u[m + 1] - 1, rows(w));
}

vector csr_extract_w(matrix A) { return to_vector(A')[filled_places__(A)]; }

array[] int csr_extract_v(matrix A) {
  array[count_filled__(A)] int places = filled_places__(A);
  array[size(places)] int columns;
  for (k in 1:size(places)) columns[k] = (places[k] - 1) % cols(A) + 1;
  return columns;
}

array[] int csr_extract_u(matrix A) {
  array[rows(A) + 1] int counts;
  for (i in 0:rows(A)) counts[i + 1] = i == 0 ? 1 : count_filled__(A[i]);
  return cumulative_sum(counts);
}

int count_filled__(any__ A) {
  int count = 0;
  for (x in A) count += x != 0;
  return count;
}

// The places count along the rows.
array[] int filled_places__(matrix A) {
  array[count_filled__(A)] int places;
  int count = 0;
  for (i in 1:rows(A)) {
    for (j in 1:cols(A)) {
      if (A[i, j] != 0) {
        count += 1;
        places[count] = (i - 1) * cols(A) + j;
      }
    }
  }
  return places;
}
