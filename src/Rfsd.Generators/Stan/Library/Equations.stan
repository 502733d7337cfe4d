// Ordinary differential equations. The score is that of the steps that were taken, whose lengths count as constants.
// Stan's own error is often far above its tolerances, so ours are never looser than these.
real relative__(real asked) { return fmax(fmin(asked, 1e-9), 1e-13); }
real absolute__(real asked) { return fmin(asked, 1e-9); }

array[] vector ode_smooth__(vector y0, real t0, array[] real ts) { return ode_smooth__(y0, t0, ts, 1e-6, 1e-6, 1e6); }

array[] vector ode_smooth__(vector y0, real t0, array[] real ts, real rel_tol, real abs_tol, real most_steps) {
  return dormand_prince__(y0, t0, ts, relative__(rel_tol), absolute__(abs_tol));
}

void require_times__(real t0, array[] real ts) {
  for (j in 1:size(ts)) {
    if (!(ts[j] >= (j == 1 ? t0 : ts[j - 1])) || is_inf(ts[j])) reject("the times must be finite, and increase from the initial time");
  }
}

// The root mean square of an error, in units of the tolerance.
real error_size__(vector error, vector y, vector y_next, real rel_tol, real abs_tol) {
  return detach__(sqrt(mean(square(error ./ (abs_tol + rel_tol * fmax(abs(y), abs(y_next)))))));
}

// An error that is NaN shortens the step as much as may be.
real step_factor__(real error, real order) {
  real ideal = 0.9 * pow(error + 1e-30, -1 / order);
  return ideal > 0.2 ? fmin(ideal, 5) : 0.2;
}

// Dormand and Prince's pair of orders 5 and 4 (1980). The last slope of a step is the first of the next.
array[] vector dormand_prince__(vector y0, real t0, array[] real ts, real rel_tol, real abs_tol) {
  matrix[7, 6] a = [
    [0, 0, 0, 0, 0, 0],
    [1. / 5, 0, 0, 0, 0, 0],
    [3. / 40, 9. / 40, 0, 0, 0, 0],
    [44. / 45, -56. / 15, 32. / 9, 0, 0, 0],
    [19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729, 0, 0],
    [9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656, 0],
    [35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84]];
  row_vector[7] c = [0, 1. / 5, 3. / 10, 4. / 5, 8. / 9, 1, 1];
  vector[7] gap = [71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40]';
  int n = rows(y0);
  array[size(ts)] vector[n] path;
  matrix[n, 7] slopes = rep_matrix(call__(t0, y0), 7);
  vector[n] y = y0;
  vector[n] trial = y0;
  real t = t0;
  real h = detach__(1e-4 * (max(ts) - t0));
  int is_lost = 0;
  require_times__(t0, ts);
  for (j in 1:size(ts)) {
    while (t < ts[j] && !is_lost) {
      int is_last = t + 1.01 * h >= ts[j];
      real dt = is_last ? ts[j] - t : h;
      for (s in 2:7) {
        trial = y + dt * (slopes[ , 1:s - 1] * a[s, 1:s - 1]');
        slopes[ , s] = call__(t + c[s] * dt, trial);
      }
      real error = error_size__(dt * (slopes * gap), y, trial, rel_tol, abs_tol);
      if (!is_last || !(error <= 1)) h = detach__(dt) * step_factor__(error, 5);
      if (error <= 1) {
        t = is_last ? ts[j] : t + dt;
        y = trial;
        slopes[ , 1] = slopes[ , 7];
      }
      is_lost = !(t + h > t);
    }
    path[j] = y;
  }
  if (is_lost) reject("the equation has no solution that the solver can follow");
  return path;
}
