using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Tests;

public class MalformedStanTests
{
    private const string Varied = """
        functions {
          real decay_lpdf(vector y, real rate) { return -rate * sum(y); } // A comment.
          vector twice(vector v, int n) { if (n == 0) return v; return twice(2 * v, n - 1); }
        }
        data { int<lower=1> N; array[N] int<lower=1, upper=2> g; vector[N] y; real old[N, 2]; cov_matrix[2] S; }
        transformed data { real total = 0; for (e in y) total += e; /* Another. */ }
        parameters { real<lower=0> s; vector<offset=1, multiplier=s>[2] mu; simplex[N] w; cholesky_factor_corr[2] L; }
        transformed parameters { vector<upper=1e3>[N] fit = mu[g] .* w + total; }
        model {
          int k = 1;
          while (k < N) { k += 1; if (fit[k] > 1) break; else if (k % 2) continue; target += -fit[k] ^ 2; }
          y ~ decay(s);
          y[1] ~ normal(twice(fit, 2)[1], s) T[0, ];
          target += multi_normal_lpdf(mu | [1, old[1, 2]]', S * L');
          if (s > 9) reject("s is ", s);
        }
        generated quantities { tuple(real, int) t = (normal_rng(0, 1), 2); print(t.1, 2i); }
        """;

    private static readonly string[] Words = """
        ( ) [ ] { } , ; : ' - ! 0 1 -1 2147483647 1e400 [1] [:] [,] {1} [] int real vector matrix array any__
        break; continue; return; target | ~ T[0,] " / % ^ ? /* #include
        """.Split(' ', '\n');

    [Fact]
    public void Every_truncation_gives_a_diagnostic_or_valid_code()
    {
        Assert.Null(StanCompilation.ErrorIn(StanCompilation.Of(Varied)));
        AssertHandled(Enumerable.Range(0, Varied.Length + 1).Select(length => Varied[..length]));
    }

    [Fact]
    public void Every_mutation_gives_a_diagnostic_or_valid_code()
    {
        string[] programs = [.. Enumerable.Range(0, 20).SelectMany(seed => new[] { Varied, new RandomStan(seed).Text })];
        Property.Batches(Property.Mutations(programs, Words), 300, AssertHandled);
    }

    private static void AssertHandled(IEnumerable<string> programs)
    {
        HashSet<string> compiled = [];
        foreach (var program in programs)
        {
            var model = StanCompilation.Of(program);
            Assert.All(model.Problems, problem =>
            {
                Assert.True(problem.Rule != Rules.Internal, $"{problem.Message}\n{program}");
                Assert.InRange(problem.Range.End, problem.Range.Start, program.Length + 1);
            });
            if (compiled.Add(model.Source)) StanCompilation.AssertValid(model);
        }
    }
}
