using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>The functions that the prelude cannot express, and the constraints.</summary>
internal static class Primitives
{
    public static readonly IReadOnlyDictionary<string, Op> OfOneNumber = new Dictionary<string, Op>
    {
        ["abs"] = Op.Abs,
        ["sqrt"] = Op.Sqrt,
        ["exp"] = Op.Exp,
        ["expm1"] = Op.Expm1,
        ["log"] = Op.Log,
        ["log1p"] = Op.Log1p,
        ["sin"] = Op.Sin,
        ["cos"] = Op.Cos,
        ["tan"] = Op.Tan,
        ["atan"] = Op.Atan,
        ["sinh"] = Op.Sinh,
        ["cosh"] = Op.Cosh,
        ["tanh"] = Op.Tanh,
        ["lgamma"] = Op.LogGamma,
        ["erf"] = Op.Erf,
    };

    public static readonly IReadOnlyDictionary<string, Op> OfTwoNumbers =
        new Dictionary<string, Op> { ["pow"] = Op.Pow, ["min"] = Op.Min, ["max"] = Op.Max, ["log_sum_exp"] = Op.LogSumExp };

    /// <summary>Each constraint, with the names of its arguments.</summary>
    public static readonly IReadOnlyDictionary<string, string[]> Constraints = new Dictionary<string, string[]>
    {
        ["positive"] = [],
        ["lower"] = ["a"],
        ["upper"] = ["b"],
        ["between"] = ["a", "b"],
        ["ordered"] = [],
        ["positive_ordered"] = [],
        ["simplex"] = [],
    };

    public static IEnumerable<string> FunctionNames =>
        [.. OfOneNumber.Keys, .. OfTwoNumbers.Keys, "len", "rows", "cols", "sum", "dot", "pi"];

    public static bool IsReduction(string name) => name is "sum" or "log_sum_exp";

    /// <summary>The ways to call a function, each as the names of its arguments. None if there is no such function.</summary>
    public static string[][] Signatures(string name) => name switch
    {
        "pi" => [[]],
        "len" or "rows" or "cols" or "sum" => [["array"]],
        "log_sum_exp" => [["array"], ["a", "b"]],
        _ when name == "dot" || OfTwoNumbers.ContainsKey(name) => [["a", "b"]],
        _ => OfOneNumber.ContainsKey(name) ? [["x"]] : [],
    };
}
