using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

// Types and declarations. An array is written 'array[N] real y', or in the older way, 'real y[N]'.
internal sealed partial class StanParser
{
    private const int MostAxes = 16;

    private static readonly Dictionary<string, Kind> TypeNames = new (Kind Kind, string Names)[]
    {
        (Kind.Int, "int"),
        (Kind.Real, "real"),
        (Kind.Vector, "vector simplex ordered positive_ordered unit_vector sum_to_zero_vector"),
        (Kind.RowVector, "row_vector"),
        (Kind.Matrix, "matrix cov_matrix corr_matrix cholesky_factor_cov cholesky_factor_corr"),
        (Kind.Matrix, "row_stochastic_matrix column_stochastic_matrix sum_to_zero_matrix"),
        (Kind.Unsupported, "complex complex_vector complex_row_vector complex_matrix tuple"),
        (Kind.Any, "any__"),
    }.SelectMany(group => group.Names.Split(' '), (group, name) => (name, group.Kind))
        .ToDictionary(pair => pair.name, pair => pair.Kind);

    // Stan has added keywords over the years, and older programs use those as names.
    private static readonly HashSet<string> Reserved =
        [.. "for in while if else return break continue target void int real vector row_vector matrix".Split(' ')];

    private bool StartsType() =>
        !visible.ContainsKey(Current.Text) && (TypeNames.ContainsKey(Current.Text) || Current.Text == "array");

    private List<DeclareStmt> ParseDeclarations()
    {
        Word first = Current;
        SizedType type = ParseSizedType();
        List<DeclareStmt> declarations = [];
        do
        {
            Word name = ExpectName();
            SizedType own = Accept("[") ? InArray(type, ParseSizes()) : type;
            Local local = Declare(name);
            Expr? value = Accept("=") ? ParseExpression() : null;
            declarations.Add(new DeclareStmt(Since(first), local, own, value));
        }
        while (Accept(","));
        Expect(";");
        return declarations;
    }

    private SizedType ParseSizedType()
    {
        Word first = Current;
        List<Expr> arraySizes = [];
        if (Accept("array"))
        {
            Expect("[");
            arraySizes = ParseSizes();
        }

        string keyword = Current.Text;
        Kind kind = ParseTypeName(ParseSizedType);
        Dictionary<string, Expr> bounds = Current.Text == "<" ? ParseBounds(keyword) : [];
        List<Expr> sizes = [];
        if (new StanType(kind).Rank > 0 || keyword.StartsWith("complex_", StringComparison.Ordinal))
        {
            Expect("[");
            sizes = ParseSizes();
        }

        bool isSquare = keyword is "cov_matrix" or "corr_matrix" or "cholesky_factor_corr";
        int written = isSquare || (keyword == "cholesky_factor_cov" && sizes.Count == 1) ? 1 : new StanType(kind).Rank;
        if (kind != Kind.Unsupported && sizes.Count != written)
            throw Error(Since(first), $"A {keyword} takes {(written == 1 ? "one size" : "two sizes")}.");
        if (kind == Kind.Matrix && sizes.Count == 1) sizes.Add(sizes[0]);
        return InArray(new SizedType(Since(first), keyword, new StanType(kind), sizes, bounds), arraySizes);
    }

    private StanType ParseUnsizedType()
    {
        int arrays = Accept("array") ? ParseCommas() : 0;
        Kind kind = ParseTypeName(ParseUnsizedType);
        return new StanType(kind, arrays + (Current.Text == "[" ? ParseCommas() : 0));
    }

    private Kind ParseTypeName<T>(Func<T> parsePart)
    {
        if (!TypeNames.TryGetValue(Current.Text, out Kind kind)) throw Expected("a type");
        if (words[next++].Text != "tuple") return kind;
        Expect("(");
        ParseList(")", () => Current.Text == ")" ? default : Nested(parsePart));
        return kind;
    }

    private int ParseCommas()
    {
        Expect("[");
        int count = 1;
        while (Accept(",")) count++;
        if (Current.Text != "]") throw Expected("']', since the types of a function have no sizes");
        next++;
        return count;
    }

    private List<Expr> ParseSizes() => Current.Text == "]" ? throw Expected("a size") : ParseList("]", ParseExpression);

    private Dictionary<string, Expr> ParseBounds(string keyword)
    {
        if (keyword is not ("int" or "real" or "vector" or "row_vector" or "matrix") && TypeNames[keyword] != Kind.Unsupported)
            throw Error(Current.Range, $"A {keyword} takes no bounds.");
        Word first = words[next++];
        Dictionary<string, Expr> bounds = [];
        do
        {
            if (Current.Text is not ("lower" or "upper" or "offset" or "multiplier") || bounds.ContainsKey(Current.Text))
                throw Expected("lower, upper, offset or multiplier, each at most once");
            string name = words[next++].Text;
            Expect("=");
            bounds[name] = ParseBinary(AdditiveLevel);
        }
        while (Accept(","));
        Expect(">");
        if (bounds.Keys.Select(name => name is "lower" or "upper").Distinct().Count() > 1)
            throw Error(Since(first), "A bound cannot stand with an offset or a multiplier.");
        return bounds;
    }

    private static SizedType InArray(SizedType element, List<Expr> sizes)
    {
        StanType type = element.Type with { Arrays = element.Type.Arrays + sizes.Count };
        if (type.Rank > MostAxes) throw Error(Rules.TooDeep, element.Range, $"At most {MostAxes} indices are allowed.");
        return element with { Type = type, Sizes = [.. sizes, .. element.Sizes] };
    }
}
