// Containers that are filled by a rule.
array[] real zeros_array(int n) { return rep_array(0.0, n); }
array[] int zeros_int_array(int n) { return rep_array(0, n); }
row_vector zeros_row_vector(int n) { return rep_row_vector(0, n); }
array[] real ones_array(int n) { return rep_array(1.0, n); }
array[] int ones_int_array(int n) { return rep_array(1, n); }
row_vector ones_row_vector(int n) { return rep_row_vector(1, n); }

vector uniform_simplex(int n) {
  require_positive__(n);
  return rep_vector(1.0 / n, n);
}

array[] real one_hot_array(int n, int k) { return one_hot_int_array(n, k); }
vector one_hot_vector(int n, int k) { return to_vector(one_hot_int_array(n, k)); }
row_vector one_hot_row_vector(int n, int k) { return one_hot_vector(n, k)'; }

array[] int one_hot_int_array(int n, int k) {
  array[n] int result;
  require_within__(k, 1, n);
  for (i in 1:n) result[i] = i == k;
  return result;
}

array[] real linspaced_array(int n, real low, real high) { return to_array_1d(linspaced_vector(n, low, high)); }
row_vector linspaced_row_vector(int n, real low, real high) { return linspaced_vector(n, low, high)'; }

vector linspaced_vector(int n, real low, real high) {
  vector[n] result;
  require_at_least__(high, low);
  for (k in 1:n) result[k] = k == n ? high : low + (k - 1) * ((high - low) / (n - 1));
  return result;
}

// The spacing is even, so the last may fall short. With too few integers in the range, each is repeated equally often.
array[] int linspaced_int_array(int n, int low, int high) {
  array[n] int result;
  int span = high - low;
  require_at_least__(high, low);
  for (k in 1:n) {
    if (n == 1) result[k] = high;
    else if (n > span + 1) result[k] = low + (k - 1) %/% ((n + span) %/% (span + 1));
    else result[k] = low + (k - 1) * (span %/% (n - 1));
  }
  return result;
}
