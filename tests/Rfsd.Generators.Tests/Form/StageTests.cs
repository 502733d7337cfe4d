using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>Models that reach each kind of node, followed through every stage.</summary>
public class StageTests
{
    private static readonly string[] Texts =
    [
        "param b[cols(X)]; std_normal_lpdf(b) + bernoulli_logit_lpmf(z, X * b)",
        "param b[cols(X)]; dot(y, X * b) + sum(i in 0..len(y), y[i] * dot(X[i], b) + sin(b[g[i]]))",
        "param B[J, cols(X)]; sum(i in 0..len(y), categorical_logit_lpmf(g[i], B * X[i]))",
        "param mu; param tau: positive; param u[J]; normal_lpdf(y, (mu + tau * u)[g], exp(u)[g])",
        "param r; let level[t in 0..len(y)] = t == 0 ? y[0] : level[t - 1] + r / 2 * (y[t] - level[t - 1]); -dot(level, level)",
        "param v[J]; sum(i in 0..len(y), sin(prod(v - y[i])))",
        "param p[J]: simplex; param mu[J]: ordered; sum(i in 0..len(y), log_sum_exp(log(p) - (y[i] - mu)^2))",
        "param s: positive; param rho: positive; multi_normal_lpdf(y[..6], 0, add_diag(gp_exp_quad_cov(y[1..7], s, rho), 0.1))",
        "param R[J, J]: corr_matrix; param S[J, J]: cov_matrix; lkj_corr_lpdf(R, 2) + wishart_lpdf(S, 6, R)",
        "param A[J, J]; let S = A + transpose(A); sum(sin(eigenvalues_sym(S))) + dot(eigenvectors_sym(S)[0], X[0, ..J])",
        "param A[J, J]; determinant(A) + sum(sin(mdivide_left(add_diag(A, 4), y[..J])))",
        "param v[J]; dot(sin(sort_asc(v)), y[..J]) + max(v) * min(v)",
        "param s: positive; param t; gamma_lcdf(1.5, s, exp(t)) + beta_lccdf(0.3, s, 2) + normal_lcdf(y, t, s)",
        "param s: positive; param mu; student_t_lpdf(y, s, mu, 1) + neg_binomial_2_log_lpmf(z, mu, s)",
    ];

    private static readonly StagedModel[] Models = [.. Texts.Select(text => StagedModel.Of(text, Survey.Of(rows: 70)))];

    [Fact]
    public void Every_stage_keeps_the_density_and_its_slopes()
    {
        var agreement = new Agreement();
        Assert.All(Models, model => agreement.OfGraphs(model, model.RandomPoint(new Random(1))));
        agreement.AssertMostSlopesWereCompared();
    }

    [Fact]
    public void Generated_code_agrees_with_the_interpreter_at_every_width() =>
        Assert.All(StagedModel.Compile(Models), (code, k) => Agreement.OfCode(Models[k], code, new Random(k)));

    [Fact]
    public void The_models_reach_every_kind_of_array()
    {
        var roots = Models.SelectMany(model => model.Scores).SelectMany(stage => stage.Roots);
        var reached = Walk.From(roots).Select(node => node.Op).ToHashSet();
        var arrays = Enum.GetValues<Op>().Where(op => Operations.Of(op).Role is Role.Array or Role.Kernel);
        Assert.Empty(arrays.Concat([Op.RowProduct, Op.AddRows, Op.Total]).Except(reached));
    }
}
