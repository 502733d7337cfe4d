namespace Rfsd.Generators.Tests;

public class StanSnapshotTests
{
    [Fact]
    public Task Code()
    {
        var build = new StanBuild("""
            data { int<lower=1> N; vector[N] y; }
            parameters { real<lower=0> rate; }
            model {
              real level = y[1];
              for (n in 2:N) {
                y[n] ~ normal(level, 1);
                level += rate * (y[n] - level);
              }
            }
            """);
        build.Load();
        return Verify(build.Generated, "txt").UseDirectory("../Snapshots").UseFileName("Stan");
    }
}
