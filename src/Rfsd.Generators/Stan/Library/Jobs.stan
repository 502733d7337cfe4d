// Stan's parallel map, for jobs whose results have one size.
vector map_rect__(vector shared, array[] vector own, array[,] real x_r, array[,] int x_i) {
  int jobs = size(own);
  require_size__(size(x_r), jobs);
  require_size__(size(x_i), jobs);
  int each = jobs == 0 ? 0 : rows(call__(shared, own[1], x_r[1], x_i[1]));
  matrix[each, jobs] results;
  for (j in 1:jobs) {
    if (rows(call__(shared, own[j], x_r[j], x_i[j])) != each) reject("jobs whose results differ in size are not supported");
    results[ , j] = call__(shared, own[j], x_r[j], x_i[j]);
  }
  return to_vector(results);
}
