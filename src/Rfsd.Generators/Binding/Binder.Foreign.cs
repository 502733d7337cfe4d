using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Library;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

// What another front end uses, to share the library, the transforms and the checks on data.
internal sealed partial class Binder
{
    public DataChecks Checks => checks;

    public PointLayout Point => point;

    /// <summary>The numbers of arguments that a function of the library can take.</summary>
    public static IEnumerable<int> Arities(string name) =>
        Prelude.Overloads(name).Select(function => function.Formals.Count)
            .Concat(Primitives.Signatures(name).Select(formals => formals.Length))
            .Concat(name == "_cholesky" ? [1] : []);

    /// <summary>Whether a call works on arrays element by element.</summary>
    public static bool IsElementwise(string name, int arity) =>
        (Primitives.OfNumbers.TryGetValue(name, out (Op, string[] Formals) primitive) && primitive.Formals.Length == arity)
        || name == "to_int"
        || Prelude.Overloads(name).Any(function => function.Formals.Count == arity && TakesNumbers(function));

    /// <summary>Calls a function of the library with a number of arguments that it can take.</summary>
    public Value Call(string name, TextRange range, Operand[] operands) => CallBuiltIn(ImpliedCall(name, range), operands);
}
