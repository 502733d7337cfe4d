namespace Rfsd.Generators.Tests;

internal sealed partial class RandomStan
{
    private string Size() => Pick([.. sizes]);

    private string Value(string kind, string[] shape, int depth) => kind switch
    {
        "int" => Int(depth),
        "real" => Real(depth),
        "vector" => Vector(shape[0], depth),
        "row_vector" => $"({Vector(shape[0], depth)})'",
        "matrix" => Matrix(shape[0], shape[1], depth),
        _ when Chance(0.5) && Whole(kind, shape) is { } whole => whole,
        _ => $"rep_array({Value(kind[..^1], shape[1..], depth - 1)}, {shape[0]})",
    };

    private string? Whole(string kind, params string[] shape) =>
        Find(name => name.Kind == kind && name.Shape.SequenceEqual(shape))?.Text;

    private string? Element(Func<string, bool> isKind) => Find(name => isKind(name.Kind)) is { } name
        ? name.Text + (name.Shape.Length == 0 ? "" : $"[{string.Join(", ", name.Shape.Select(Index))}]")
        : null;

    private string Real(int depth)
    {
        if (depth <= 0) return Chance(0.1) ? Pick("0.5", "-1.25", "2.0") : Element(kind => kind is not ("int" or "ints"))!;
        return Either(
            () => Real(0),
            () => $"({Real(depth - 1)} {Pick("+", "-")} {Real(depth - 1)})",
            () => $"(0.7 * {Real(depth - 1)} + {Real(0)})",
            () => $"({Real(depth - 1)} * {Pick("sin", "tanh")}({Real(depth - 1)}))",
            () => Either(
                () => $"({Condition(depth - 1)} ? {Real(depth - 1)} : {Real(depth - 1)})",
                () => $"(0.25 * {Int(depth - 1)})",
                () => $"({Real(depth - 1)} / (2 + sin({Real(0)})))",
                () => $"(0.3 * sum({Vector(Size(), depth - 1)}))",
                () => Find(name => name.Kind == "vector") is { } name ? $"sum({name.Text}[{Several(name.Shape[0]).Text}])" : null,
                NearIndex,
                () => $"log(exp({Real(0)}) + {Pick("1", $"exp({Real(0)})")})",
                () => lanesDiffer && Real(0) is var x ? $"({x} > 0.1 ? log({x}) : {Real(0)})" : null),
            () => Called("real", Pick("N", "3"), depth));
    }

    // At the first or the last step these are empty, or are not evaluated.
    private string? NearIndex()
    {
        if (Find(name => name is { Kind: "int", Within: not null } && name.Text[0] == 'i') is not var (i, _, _)) return null;
        var size = scope.Find(name => name.Text == i)!.Within!;
        var v = Vector(size, 0);
        return Pick(
            $"({i} > 1 ? {v}[{i} - 1] : 0.5)",
            $"({i} < {size} && {(lanesDiffer ? $"{v}[{i} + 1] > 0.1" : $"size({v}[{i}:({i} + 1)])")} ? {Real(0)} : 0.5)",
            $"sum({v}[({i} + {Pick(1, 3)}):{size}])",
            $"({v}[1:({i} - 1)]' * {Vector(size, 0)}[2:{i}])");
    }

    private string Int(int depth)
    {
        if (depth <= 0) return Either(() => Pick("1", "2", "3", "0", "N"), AnyInt, AnyInt);
        return Either(
            () => Int(0),
            () => $"({Int(depth - 1)} {Pick("+", "-")} {Int(0)})",
            () => $"({Int(depth - 1)} * {Int(0)} % 5)",
            () => $"({Int(depth - 1)} %/% {(mayFail && Chance(0.1) ? Int(0) : Pick("2", "3", "(-2)"))})",
            () => Chance(0.5) ? $"({Condition(depth - 1)})" : $"({Condition(depth - 1)} ? {Int(0)} : {Int(0)})",
            () => Called("int", Pick("N", "3"), depth));

        string? AnyInt() => Element(kind => kind is "int" or "ints");
    }

    private string Condition(int depth) => Either(
        () => $"{Int(depth - 1)} {Pick("<", ">", "==", "!=", "<=", ">=")} {Int(0)}",
        () => lanesDiffer ? $"{Real(depth - 1)} {Pick("<", ">")} {Pick("0.1", "-0.2", Real(0) + " + 0.05")}" : null,
        () => lanesDiffer ? $"{Real(0)} > 0.15" : null,
        () => scope[0].Text == "x" ? $"x[{Index("N")}] > 0" : null,
        () => depth > 0 ? $"({Condition(depth - 1)} {Pick("&&", "||")} {Pick("", "!")}({Condition(depth - 1)}))" : null);

    private string Index(string size)
    {
        var index = Find(name => name.Kind == "int" && name.Within == size);
        if (mayFail && Chance(0.04)) return Chance(0.5) && index is not null ? index.Text + Pick(" - 1", " + 1") : Int(0);
        if (index is not null && Chance(0.75))
            return Chance(0.85) ? index.Text + Pick(index.Shifts) : $"{size} - {index.Text} + 1";
        return Either(
            () => Pick("1", size),
            () => Pick("1", size is "N" or "M" or "3" ? "2" : size),
            () => index is null ? null : Pick($"min(2 * {index.Text}, {size})", $"max(1, {index.Text} - 2)"),
            () => Find(name => name.Kind == "ints" && name.Within == size) is { } map ? $"{map.Text}[{Index(map.Shape[0])}]" : null,
            () => Find(name => name.Kind == "int") is { } any ? $"1 + abs({any.Text}) % {size}" : null,
            () => lanesDiffer && Chance(0.3) && Find(name => name.Kind == "real") is { } x
                ? $"({x.Text} > 0.2 ? 1 : {size})"
                : null);
    }

    /// <summary>A slice or an array of indices, and how many it picks.</summary>
    private (string Text, string? Size) Several(string size)
    {
        var index = Find(name => name.Kind == "int" && name.Within == size && name.Text[0] == 'i');
        return random.Next(6) switch
        {
            0 when index is not null => ($"1:{index.Text}", index.Text),
            1 when Find(name => name.Kind == "ints" && name.Within == size) is { } map => (map.Text, map.Shape[0]),
            2 => ($"{{{size}, 1, {Pick("1", size)}}}", "3"),
            3 => (Pick($"2:{size}", "2:", $":({size} - 1)"), $"({size} - 1)"),
            _ => (Pick(":", $"1:{size}"), size),
        };
    }

    private string Vector(string size, int depth)
    {
        if (depth > 0)
        {
            return Either(
                () => Vector(size, 0),
                () => $"({Vector(size, depth - 1)} {Pick("+", "-")} {Vector(size, 0)})",
                () => $"({Vector(size, depth - 1)} * sin({Real(depth - 1)}))",
                () => $"(tanh({Vector(size, depth - 1)}) .* {Vector(size, 0)})",
                () => Chance(0.5) ? $"({Condition(0)} ? {Vector(size, depth - 1)} : {Vector(size, 0)})" : null,
                () => Chance(0.5) && Size() is var inner ? $"(0.3 * {Matrix(size, inner, 0)} * {Vector(inner, 0)})" : null,
                () => size is "N" or "M" or "3" && Chance(0.4) ? $"append_row({Real(0)}, {Vector(size, 0)}[2:])" : null,
                () => size is "N" or "3" ? Called("vector", size, depth) : null);
        }

        for (var tries = 0; tries < 6; tries++)
        {
            if (Chance(0.4) && Whole("vector", size) is { } whole) return whole;
            var part = Part(Find(name => name.Kind is "vector" or "matrix" or "vectors")!);
            if (part.Kind is "vector" or "row_vector" && part.Shape[0] == size)
                return part.Text + (part.Kind == "vector" ? "" : "'");
        }

        return size == "3" ? $"[{Real(0)}, {Real(0)}, {Real(0)}]'" : $"rep_vector({Real(0)}, {size})";
    }

    private string Matrix(string rows, string columns, int depth) => Either(
        () => Whole("matrix", rows, columns),
        () => Whole("matrix", columns, rows) is { } other ? other + "'" : null,
        () => Chance(0.5) ? $"rep_matrix({Real(0)}, {rows}, {columns})" : $"({Vector(rows, 0)} * ({Vector(columns, 0)})')",
        () => depth > 0 ? $"(sin({Matrix(rows, columns, depth - 1)}) + {Matrix(rows, columns, 0)})" : null,
        () => depth > 0 && rows == columns && rows is "N" or "3" ? Called("matrix", rows, depth) : null);

    private string? Called(string result, string size, int depth) =>
        place.Loops < 2 && functions.FindAll(function => function.Result == result) is [_, ..] found && Chance(0.7)
            ? Call(Pick([.. found]), size, depth)
            : null;

    private string Call(Function function, string size, int depth) =>
        $"{function.Name}({Vector(size, depth - 1)}, {Real(0)}, {Pick("2", "3", "N - 2", $"{Int(0)} % 3")})";
}
