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
  array[size(ts)] vector[n] path = rep_array(y0, size(ts));
  matrix[n, 7] slopes = rep_matrix(call__(t0, y0), 7);
  vector[n] y = y0;
  vector[n] trial = y0;
  vector[n] earlier = y0;
  real t = t0;
  real h = first_step__(t0, ts);
  int is_lost = 0;
  for (j in 1:size(ts)) {
    int steps = 0;
    while (t < ts[j] && !is_lost) {
      real end = step_end__(t, h, ts[j]);
      real dt = end - t;
      for (s in 2:7) {
        earlier = trial;
        trial = y + dt * (slopes[ , 1:s - 1] * a[s, 1:s - 1]');
        slopes[ , s] = call__(t + c[s] * dt, trial);
      }
      real error = error_size__(dt * (slopes * gap), y, trial, rel_tol, abs_tol);
      real stable = stable_factor__(dt * (slopes[ , 7] - slopes[ , 6]), trial - earlier, y, rel_tol, abs_tol);
      if (end < ts[j] || !(error <= 1)) h = detach__(min(h, dt)) * min(step_factor__(error, 5), stable);
      if (error <= 1) {
        t = end;

        // Exactly at rest, a step too long to be stable would show no error, yet ruin the score. A nudge exposes it.
        y = trial + detach__(4e-15 * trial);
        slopes[ , 1] = slopes[ , 7];
      }
      steps += 1;
      is_lost = has_failed__(t, h, steps, 90000);
    }
    if (is_lost) break;
    path[j] = at_time__(ts[j], t, y, varies__(t0) || varies__(ts));
  }
  require_followed__(is_lost);
  return path;
}

// At the edge of stability errors stay small, but their derivatives add up. The last two stages, which share a time,
// tell how near that edge is. It lies where a change of the state moves a step 3.3 times as much.
real stable_factor__(vector effect, vector cause, vector y, real rel_tol, real abs_tol) {
  real ratio = error_size__(effect, y, y, rel_tol, abs_tol) / error_size__(cause, y, y, rel_tol, abs_tol);
  return ratio > 0.5 ? max(2.5 / ratio, 0.5) : 5;
}
