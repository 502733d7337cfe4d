using Rfsd.Generators.Binding;

namespace Rfsd.Generators.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("Sigma", "sigma")]
    [InlineData("n", "N")]
    [InlineData("postive", "positive")]
    [InlineData("sqr", "sqrt")]
    [InlineData("scael", "scale")]
    [InlineData("scalle", "scale")]
    [InlineData("scalke", "scale")]
    [InlineData("scsle", "scale")]
    [InlineData("Scael", "scale")]
    [InlineData("lgo1p", "log1p")]
    [InlineData("normal_lpfd", "normal_lpdf")]
    [InlineData("normallpdf", "normal_lpdf")]
    [InlineData("bernouli_logit_lmpf", "bernoulli_logit_lpmf")]
    [InlineData("visits.Dsoe", "visits.Dose")]
    [InlineData("normal", "normal_lpdf")]
    [InlineData("Normal", "normal_lpdf")]
    [InlineData("poisson", "poisson_lpmf")]
    [InlineData("poisson_lpdf", "poisson_lpmf")]
    [InlineData("normal_lpmf", "normal_lpdf")]
    public void A_slip_is_recognised(string typed, string meant) =>
        Assert.Equal(meant, Spelling.Slip(typed, ["other", meant, "lognormal_lpdf", meant]));

    [Theory]
    [InlineData("normal_lcdf", "normal_lpdf")]
    [InlineData("wishart_lcdf", "wishart_lpdf")]
    [InlineData("x_lccdf", "x_lcdf")]
    [InlineData("neg_binomial_2_lccdf", "neg_binomial_2_lcdf")]
    [InlineData("neg_binomial_lpmf", "neg_binomial_2_lpmf")]
    [InlineData("normal_cdf", "normal_lcdf")]
    [InlineData("normal_pdf", "normal_lpdf")]
    [InlineData("log1m", "log1p")]
    [InlineData("log1m_inv_logit", "log_inv_logit")]
    [InlineData("x1", "x2")]
    [InlineData("log2", "log")]
    [InlineData("sinh", "sin")]
    [InlineData("asin", "sin")]
    [InlineData("atanh", "tanh")]
    [InlineData("erfc", "erf")]
    [InlineData("cot", "dot")]
    [InlineData("gamma", "lgamma")]
    [InlineData("sigma_a", "sigma_s")]
    [InlineData("x", "z")]
    [InlineData("nu", "mu")]
    [InlineData("scale", "scala")]
    [InlineData("rate", "arte_")]
    public void A_different_name_is_never_offered(string one, string other)
    {
        Assert.Null(Spelling.Slip(one, [other]));
        Assert.Null(Spelling.Slip(other, [one]));
    }

    [Fact]
    public void A_tie_gives_nothing_and_a_nearer_name_breaks_it()
    {
        Assert.Null(Spelling.Slip("normal_ldf", ["normal_lpdf", "normal_lcdf"]));
        Assert.Null(Spelling.Slip("rat", ["rate", "rats", "brat"]));
        Assert.Equal("Rat", Spelling.Slip("rat", ["rate", "rats", "Rat", "brat"]));
        Assert.Equal("sigma", Spelling.Slip("sigm", ["Sigma", "sigma"]));
    }

    [Fact]
    public void A_known_empty_or_huge_name_is_no_slip()
    {
        Assert.Null(Spelling.Slip("rate", ["rates", "rate"]));
        Assert.Null(Spelling.Slip("", ["x"]));
        Assert.Null(Spelling.Slip(new string('a', 50_000), [new string('a', 50_001)]));
    }
}
