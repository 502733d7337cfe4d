using MathNet.Numerics.Statistics;
using static System.Math;
using static Rfsd.Generators.Tests.StanLibrary.Cases;

namespace Rfsd.Generators.Tests.StanLibrary;

public sealed class ContainerTests
{
    private const string Job = """
        vector job(vector shared, vector own, array[] real x_r, array[] int x_i) { return [shared[1] * own[2], x_r[1] * x_i[1]]'; }
        """;

    internal static readonly Cases All = new(Job)
    {
        {
            "of_vector(head(v, 2)) + of_row(tail(v', 1)) + of_ints(segment({4, 5, 6}, 2, 2))",
            x => Weigh(x.V[0] + x.V[2] + 5, x.V[1] + 6)
        },
        { "of_row(row(M, 2)) + of_vector(reverse(col(M, 3)))", x => Weigh(x.M.Row(1)) + Weigh(x.M.Column(2).Reverse()) },
        {
            "of_row(sub_row(M, 1, 2, 2)) + of_vector(sub_col(M, 2, 1, 2))",
            x => Weigh(x.M[0, 1] + x.M[1, 0], x.M[0, 2] + x.M[2, 0])
        },
        { "of_matrix(transpose(block(M, 2, 1, 2, 3)))", x => Weigh(x.M.SubMatrix(1, 2, 0, 3).Transpose()) },
        { "of_reals(to_array_1d(R)) + rep_array(v, 2, 4)[2, 4, 3]", x => Weigh(x.R.ToColumnMajorArray()) + x.V[2] },
        {
            "of_matrix(append_row(rep_matrix(v', 1), M)) + of_row(append_col(a, v'))",
            x => Weigh(x.M.InsertRow(0, x.V)) + Weigh([x.A, .. x.V])
        },
        { "of_reals(append_array(zeros_array(1), ones_array(2)))", _ => Weigh(0, 1, 1) },
        { "of_ints(append_array(zeros_int_array(2), ones_int_array(1)))", _ => Weigh(0, 0, 1) },
        { "of_row(append_col(zeros_row_vector(1), ones_row_vector(1))) + of_vector(uniform_simplex(2))", _ => Weigh(0.5, 1.5) },
        { "of_reals(one_hot_array(3, 1)) + 2 * of_ints(one_hot_int_array(3, 2))", _ => Weigh(1, 2, 0) },
        { "of_vector(one_hot_vector(3, 3)) + 2 * of_row(one_hot_row_vector(2, 2))", _ => Weigh(0, 2, 1) },
        { "of_vector(linspaced_vector(3, 1, 2)) + of_row(linspaced_row_vector(1, 1, 2))", _ => Weigh(3, 1.5, 2) },
        { "of_reals(linspaced_array(2, 1, 4)) + of_ints(linspaced_int_array(4, 1, 8))", _ => Weigh(2, 7, 5, 7) },
        { "of_ints(linspaced_int_array(5, 2, 3))", _ => Weigh(2, 2, 2, 3, 3) },

        { "norm1(v) + squared_distance(a, c)", x => x.V.L1Norm() + Pow(x.A - x.C, 2) },
        { "variance(M) + sd({a, b, c})", x => x.M.Enumerate().Variance() + new[] { x.A, x.B, x.C }.StandardDeviation() },
        { "variance(v[1:1]) + sd({a})", _ => 0 },
        { "exp(max(v[1:0])) + exp(-min(v[2:which - 99])) + exp(log_sum_exp(v[1:0])) + sum(v[1:0]) + prod(v[1:0])", _ => 1 },
        { "max(v[1:which > 0]) + min(M)", x => x.V[0] + x.M.Enumerate().Min() },
        {
            "quantile(v, 0.3) + of_reals(quantile({4.0, 1, 2}, {0, 0.75, 1}))",
            x => x.V.QuantileCustom(0.3, QuantileDefinition.R7) + Weigh(1, 3, 4)
        },
        { "of_row(softmax(v'))", x => Weigh(x.V.PointwiseExp().Normalize(1)) },
        { "log_mix({b, 1 - b}, v[1:2])", x => Mixed(x.B, x.V[0], x.V[1]) },
        { "log_mix([b, 1 - b], {v[1:2], v[2:3]})", x => Mixed(x.B, x.V[0], x.V[1]) + Mixed(x.B, x.V[1], x.V[2]) },
        { "log_mix([c, 1 - c], v[1:2])", null },
        {
            "int k = 1; while (v[k] > 0) k += 1; target += log_sum_exp(v[1:k]) + sum(v[k + 1:]);",
            x => Log(Exp(x.V[0]) + Exp(x.V[1])) + x.V[2]
        },
        { "int k = a > 0 ? 4 : 1; target += sum(v[1:k]);", null },
        {
            "of_vector(map_rect(job, [a]', {v, 2 * v}, {{1.5}, {2.5}}, {{2}, {4}}))",
            x => Weigh(x.A * x.V[1], 3, 2 * x.A * x.V[1], 10)
        },
    };

    public static TheoryData<string> Texts => All.Texts;

    [Theory]
    [MemberData(nameof(Texts))]
    public void MatchesItsReference(string text) => All.Check(text);

    private static double Mixed(double share, double first, double second) => Log(share * Exp(first) + (1 - share) * Exp(second));
}
