namespace Rfsd.Generators.Tests;

public class StanDataTests
{
    private const string Ranks = """
        data { int N; real r; row_vector[N] v; matrix[N, 2] m; array[N, 1, 2] int k; array[1, N] matrix[1, 2] deep; }
        parameters { vector[5] a; }
        model {
          target += r * a[1];
          for (n in 1:N) target += n * [v[n], m[n, 1], k[n, 1, 2], deep[1, n, 1, 1]] * a[2:];
        }
        """;

    private static readonly (string Declaration, string Good, string Bad, string Message)[] Constraints =
    [
        ("int<lower=1> x", "1", "0", "'x' is 0, but must be at least 1"),
        ("real<upper=1> x", "1", "1.5", "'x' is 1.5, but must be at most 1"),
        ("real<lower=0> x", "\"Infinity\"", "\"NaN\"", "'x' is NaN"),
        ("vector<lower=[0, 5]'>[2] x", "[0, 5]", "[0, 4]", "x[2] is 4, but must be at least 5"),
        ("array[2] row_vector<upper=3>[2] x", "[[1, 2], [3, 3]]", "[[1, 2], [4, 3]]", "x[2, 1] is 4, but must be at most 3"),
        ("array[2] simplex[2] x", "[[1, 0], [0.5, 0.5]]", "[[1, 0], [0.5, 0.6]]", "x[2] is no simplex"),
        ("ordered[2] x", "[-1, 2]", "[2, 2]", "'x' is no ordered"),
        ("positive_ordered[2] x", "[1, 2]", "[-1, 2]", "'x' is no positive_ordered"),
        ("unit_vector[2] x", "[0.6, -0.8]", "[1, 1]", "'x' is no unit_vector"),
        ("sum_to_zero_vector[2] x", "[1, -1]", "[1, 1]", "'x' is no sum_to_zero_vector"),
        ("sum_to_zero_matrix[2, 2] x", "[[1, -1], [-1, 1]]", "[[1, -1], [1, -1]]", "'x' is no sum_to_zero_matrix"),
        ("row_stochastic_matrix[2, 2] x", "[[1, 0], [1, 0]]", "[[1, 1], [0, 0]]", "a simplex in each row"),
        ("column_stochastic_matrix[2, 2] x", "[[1, 1], [0, 0]]", "[[1, 0], [1, 0]]", "a simplex in each column"),
        ("cov_matrix[2] x", "[[2, 1], [1, 2]]", "[[1, 2], [2, 1]]", "'x' is no cov_matrix"),
        ("corr_matrix[2] x", "[[1, 0.5], [0.5, 1]]", "[[1, 0.5], [0.4, 1]]", "'x' is no corr_matrix"),
        ("cholesky_factor_cov[3, 2] x", "[[2, 0], [1, 2], [1, 1]]", "[[2, 1], [1, 2], [1, 1]]", "'x' is no cholesky_factor_cov"),
        ("cholesky_factor_corr[2] x", "[[1, 0], [0.6, 0.8]]", "[[1, 0], [1, 1]]", "'x' is no cholesky_factor_corr"),
        ("vector[2] x", "[1, 2]", "[1, 2, 3]", "'x' has 3 elements, but is declared with 2"),
        ("matrix[1, 2] x", "[[1, 2]]", "[[1], [2]]", "'x' has 2 × 1 elements, but is declared with 1 × 2"),
        ("array[2] int x", "[1, 2]", "[1, 2.5]", "'x'"),
        ("array[2, 2] real x", "[[1, 2], [3, 4]]", "[[1, 2], [3]]", "the rows of 'x' differ in length, first at row 2"),
    ];

    private static readonly Lazy<StanBuild> RankBuild = new(() => new StanBuild(Ranks));

    [Fact]
    public void Data_of_every_rank_comes_from_the_constructor_or_from_json()
    {
        double[] point = [0, 0, 0, 0, 0], score = [0.5, 5, 13, 28, 37];
        var (m, k) = (new double[,] { { 3, 4 }, { 5, 6 } }, new[, ,] { { { 7, 8 } }, { { 9, 10 } } });
        var deep = new double[,,,] { { { { 11, 12 } }, { { 13, 14 } } } };
        var model = RankBuild.Value.Construct(2, 0.5, new[] { 1.0, 2 }, m, k, deep);
        m[0, 0] = 100;
        model.AssertScores(point, score);
        RankBuild.Value.Create("""
            { "N": 2, "r": 0.5, "v": [1, 2], "m": [[3, 4], [5, 6]], "k": [[[7, 8]], [[9, 10]]],
              "deep": [[[[11, 12]], [[13, 14]]]], "unused": "text" }
            """).AssertScores(point, score);
    }

    [Theory]
    [InlineData("""{ "N": 0, "r": 2, "v": [], "m": [], "k": [], "deep": [[]] }""")]
    [InlineData("""{ "N": 0, "r": 2 }""")]
    public void Empty_arrays_may_have_any_shape_or_be_left_out(string json) =>
        RankBuild.Value.Create(json).AssertScores([1, 1, 1, 1, 1], [2, 0, 0, 0, 0]);

    [Theory]
    [InlineData("""{ "N": 0 }""", "'r'")]
    [InlineData("""{ "N": 1, "r": 2 }""", "'v'")]
    [InlineData("""{ "N": -1, "r": 2 }""", "The size of 'v' must be at least 0, but it is -1")]
    public void Data_that_is_missing_or_a_negative_size_is_named(string json, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => RankBuild.Value.Create(json)).Message);

    [Fact]
    public void A_null_array_is_named()
    {
        var error = Assert.Throws<ArgumentException>(() => RankBuild.Value.Construct(0, 1.0, null, null, null, null));
        Assert.Equal("v", error.ParamName);
    }

    [Fact]
    public void Each_constraint_on_data_is_checked_and_names_its_element()
    {
        var build = StanBuild.OfMany([.. Constraints.Select(
            one => $"data {{ {one.Declaration}; }} parameters {{ real a; }} model {{ target += a; }}")]);
        Assert.All(Constraints, (one, k) =>
        {
            ILogDensity Create(string value) => build.Create($"{{ \"x\": {value} }}", $"M{k}");
            Assert.Equal(1, Create(one.Good).Dimension);
            Assert.Contains(one.Message, Assert.Throws<InvalidDataException>(() => Create(one.Bad)).Message);
        });
    }

    [Theory]
    [InlineData(1, "The program rejects its input: n is {1}, in model.stan, line 3")]
    [InlineData(2, "'less' is -1, but must be at least 0, in model.stan, line 2")]
    [InlineData(3, "The divisor n - 3 is 0")]
    [InlineData(5, "v[i] is out of range: the index is 5, but 'v' runs from 1 to 4")]
    public void The_constructor_runs_the_checks_of_the_statements(int n, string message)
    {
        var build = new StanBuild("""
            data { int n; }
            transformed data { int<lower=0> less = n - 3;
              if (n == 1) reject("n is {", n, "}"); }
            parameters { vector[4] v; }
            model { for (i in 1:n) target += v[i] * (6 %/% (n - 3)); }
            """);
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => build.Construct(n)).Message);
        build.Construct(4).AssertScores([0, 0, 0, 0], [6, 6, 6, 6]);
    }
}
