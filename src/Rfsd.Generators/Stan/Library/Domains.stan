// What functions demand of their arguments. NaN meets no demand.
int count__(int n) {
  if (n < 0) reject("a size of ", n, " is below 0");
  return n;
}

void require_positive__(real x) {
  if (!(x > 0)) reject("an argument must be above 0, but it is ", x);
}

void require_at_least__(real x, real least) {
  if (!(x >= least)) reject("an argument must be at least ", least, ", but it is ", x);
}

void require_within__(real x, real least, real most) {
  if (!(x >= least && x <= most)) reject("an argument must be from ", least, " to ", most, ", but it is ", x);
}

void require_size__(int given, int needed) {
  if (given != needed) reject("a size is ", given, ", where ", needed, " is needed");
}

void require_simplex__(vector v) {
  if (!is_simplex__(v)) reject("some probabilities are below 0, or do not add up to 1");
}

void require_symmetric__(matrix A) {
  require_size__(cols(A), rows(A));
  if (!is_symmetric__(A)) reject("the matrix is not symmetric");
}
