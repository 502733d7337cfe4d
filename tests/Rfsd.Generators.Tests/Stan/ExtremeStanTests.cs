namespace Rfsd.Generators.Tests;

/// <summary>Programs far beyond any real one are compiled or refused, and never overflow the stack.</summary>
public class ExtremeStanTests
{
    private static readonly Dictionary<string, Func<string>> Programs = new()
    {
        ["statements"] = () => Model($"real s = a; {Repeat(2000, _ => "s = sin(s) + a;")} target += s;"),
        ["terms"] = () => Model($"target += a{Repeat(2000, k => $" + sin({k} * a)")};"),
        ["else-ifs"] = () => Model($"{Repeat(1000, k => $"if (N == {k}) target += {k} * a; else ")};"),
        ["conjunction"] = () => Model($"if (N{Repeat(1000, k => $" && y[{k + 1}] > 0")}) target += a;"),
        ["items"] = () => Model($"target += [a{Repeat(2000, k => $", {k}")}] * y;"),
        ["functions"] = () => Model("target += a;", Repeat(5000, k => $"real f{k}(real x) {{ return x; }}")),
        ["characters"] = () => Model(new string(' ', 1_000_000)),
        ["parentheses"] = () => Model($"target += {new string('(', 100_000)}"),
        ["braces"] = () => Model(new string('{', 100_000)),
        ["indices"] = () => Model($"target += y{Repeat(50_000, _ => "[:]")};"),
        ["loops"] = () => Model($"{Repeat(100, k => $"for (i{k} in 1:N) ")} target += a;"),
        ["breaks"] = () => Model($"for (i in 1:N) {{ {Repeat(500, k => $"if (a < {k}) break; target += a;")} }}"),
        ["loops through calls"] = () => Calls(100, call => $"real s = x; for (i in 1:n) s = {call}(s, n); return s;"),
        ["calls"] = () => Calls(1000, call => $"return {call}(x, n);"),
        ["doubling calls"] = () => Calls(40, call => $"return {call}(x, n) + {call}(x + 1, n);"),
    };

    [Theory]
    [InlineData("statements", null)]
    [InlineData("terms", null)]
    [InlineData("else-ifs", null)]
    [InlineData("conjunction", null)]
    [InlineData("items", null)]
    [InlineData("functions", null)]
    [InlineData("characters", "RFSD022")]
    [InlineData("parentheses", "RFSD023")]
    [InlineData("braces", "RFSD023")]
    [InlineData("indices", "RFSD023")]
    [InlineData("loops", "RFSD023")]
    [InlineData("breaks", "RFSD023")]
    [InlineData("loops through calls", "RFSD023")]
    [InlineData("calls", "RFSD023")]
    [InlineData("doubling calls", "RFSD024")]
    public void A_program_of_very_many(string things, string? refusal) =>
        Assert.Equal(refusal, StanCompilation.ErrorIn(StanCompilation.Of(Programs[things]()))?.Rule.Id);

    [Fact]
    public void Includes_that_double_are_refused()
    {
        var files = Enumerable.Range(0, 40).Select(k => ($"{k}.stan", Repeat(2, _ => $"#include {k + 1}.stan\n")));
        var build = new StanBuild("#include 0.stan", [.. files, ("40.stan", "")]);
        Assert.Equal("RFSD022", Assert.Single(build.Diagnostics).Id);
    }

    private static string Calls(int depth, Func<string, string> body) => Model(
        $"target += f{depth}(a, N);",
        "real f0(real x, int n) { return sin(x); }" + Repeat(depth, k => $"real f{k + 1}(real x, int n) {{ {body($"f{k}")} }}"));

    private static string Model(string statements, string functions = "") =>
        $"functions {{ {functions} }} data {{ int N; vector[N] y; }} parameters {{ real a; }} model {{ {statements} }}";

    private static string Repeat(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));
}
