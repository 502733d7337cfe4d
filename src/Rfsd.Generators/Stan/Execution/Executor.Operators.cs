using Rfsd.Generators.Binding;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

internal sealed partial class Executor
{
    private Term Operate(BinaryExpr binary, Term left, Term right)
    {
        bool keepsConstantsApart = binary.Operator switch
        {
            "+" or "-" => true,
            "*" or ".*" => IsConstant(left) || IsConstant(right),
            "/" or "./" => IsConstant(right),
            _ => false,
        };
        if (!keepsConstantsApart) return Compute(binary, Exact(left), Exact(right));
        return Compute(binary, left, right) with { Unnormalised = left.Unnormalised ?? right.Unnormalised };

        static bool IsConstant(Term term) => !term.Element.Varies && term.Unnormalised is null;
    }

    private Term Compute(BinaryExpr binary, Term left, Term right)
    {
        bool areInts = left.Type == StanType.Int && right.Type == StanType.Int;
        bool areNumbers = left.Rank == 0 && right.Rank == 0;
        bool areContainers = left.Rank > 0 && right.Rank > 0;
        if (left.Type.Arrays + right.Type.Arrays > 0 && binary.Operator is not ("^" or ".^"))
            throw Undefined(binary, left, right);
        Node a = left.Element;
        Node b = right.Element;
        return binary.Operator switch
        {
            "+" => Elementwise(graph.Add),
            "-" => Elementwise(graph.Subtract),
            "*" when areContainers => Multiply(binary, left, right),
            "*" or ".*" => Elementwise(graph.Multiply),
            "/" or "./" or "%/%" when areInts => terms.Integer(DivideIntegers(Op.Quotient, a, b, binary.Right.Range)),
            "%" when areInts => terms.Integer(DivideIntegers(Op.Remainder, a, b, binary.Right.Range)),
            "/" when areContainers && right.Type == StanType.Matrix => CallByName("mdivide_right", binary.Range, [left, right]),
            "\\" when areContainers && left.Type == StanType.Matrix => CallByName("mdivide_left", binary.Range, [left, right]),
            "/" when !areContainers => Elementwise(graph.Divide, isReal: true),
            "./" => Elementwise(graph.Divide, isReal: true),
            "^" or ".^" => Elementwise((x, y) => graph.Call(Op.Pow, x, y), isReal: true),
            "<" when areNumbers => terms.Truth(graph.Less(a, b)),
            ">" when areNumbers => terms.Truth(graph.Less(b, a)),
            "<=" when areNumbers => terms.Truth(graph.LessOrEqual(a, b)),
            ">=" when areNumbers => terms.Truth(graph.LessOrEqual(b, a)),
            "==" when areNumbers => terms.Truth(graph.Equal(a, b)),
            "!=" when areNumbers => terms.Truth(graph.Not(graph.Equal(a, b))),
            _ => throw Undefined(binary, left, right),
        };

        Term Elementwise(Func<Node, Node, Node> function, bool isReal = false)
        {
            if (areContainers && left.Type.Promoted != right.Type.Promoted) throw Undefined(binary, left, right);
            if (areContainers) RequireSameShape(left, right, binary.Left.Range, binary.Right.Range);

            // The plainer of two equal shapes lets more conditions on indices be settled.
            Term leader = new[] { left, right }
                .OrderByDescending(term => term.Rank)
                .ThenBy(term => term.Shape.Sum(size => size.Size))
                .First();
            StanType type = areInts && !isReal ? StanType.Int : leader.Type.Promoted;
            return terms.Make(type, leader.Shape, at => function(terms.At(left, at), terms.At(right, at)));
        }
    }

    private Term Multiply(BinaryExpr product, Term left, Term right)
    {
        if (left.Type == StanType.Vector && right.Type == StanType.RowVector)
        {
            left = terms.Share(left);
            right = terms.Share(right);
            Node Element(Node[] at) => graph.Multiply(terms.At(left, [at[0]]), terms.At(right, [at[1]]));
            return terms.Make(StanType.Matrix, [.. left.Shape, .. right.Shape], Element);
        }

        StanType type = (left.Type.Kind, right.Type.Kind) switch
        {
            (Kind.RowVector, Kind.Vector) => StanType.Real,
            (Kind.RowVector, Kind.Matrix) => StanType.RowVector,
            (Kind.Matrix, Kind.Vector) => StanType.Vector,
            (Kind.Matrix, Kind.Matrix) => StanType.Matrix,
            _ => throw Undefined(product, left, right),
        };
        RequireEqual(terms.Count(left, left.Rank - 1), terms.Count(right, 0), product.Range,
            $"The product {Source(product.Range)} does not fit: the left side has {{0}} columns, and the right side {{1}} rows");
        Value result =
            new ArrayAlgebra(graph).Product((ArrayValue)left.ToValue("left"), (ArrayValue)right.ToValue("right"));
        return terms.Of(type, result);
    }

    // Both truncate towards zero. The half keeps a quotient in lanes from being rounded to just below a whole number.
    private Node DivideIntegers(Op op, Node a, Node b, TextRange divisor)
    {
        Require(graph.IsNonZero(b), Rules.OutsideDomain, divisor, $"The divisor {Source(divisor)} is 0");
        if (!a.Varies && !b.Varies) return graph.Call(op, a, b);
        Node dividend = graph.Add(graph.Call(Op.Abs, a), graph.Constant(0.5));
        Node size = graph.Call(Op.Floor, graph.Divide(dividend, graph.Call(Op.Abs, b)));
        Node quotient = graph.Select(graph.Less(graph.Multiply(a, b), graph.Zero), graph.Negate(size), size);
        return op == Op.Quotient ? quotient : graph.Subtract(a, graph.Multiply(quotient, b));
    }

    private FatalProblemException Undefined(BinaryExpr binary, Term left, Term right)
    {
        bool meansEach = binary.Operator is "*" or "/" && left.Type == right.Type && left.Type.Arrays == 0;
        string advice = meansEach ? $" Write '.{binary.Operator}' for each element." : "";
        string message = $"'{binary.Operator}' is not defined for {left.Type} and {right.Type}.{advice}";
        return Error(Rules.WrongKind, binary.Range, message);
    }
}
