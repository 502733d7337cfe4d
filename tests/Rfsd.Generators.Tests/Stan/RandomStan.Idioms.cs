namespace Rfsd.Generators.Tests;

// What real programs do, and chance alone would not: they index behind a guard, and fill what was declared without a value.
internal sealed partial class RandomStan
{
    // Ragged groups, laid end to end.
    private void Counter()
    {
        var (position, index, size) = (Fresh("pos"), Fresh("i"), Size());
        var all = new Name(Fresh("all"), "vector", [$"(2 * {size})"]) { IsMutable = true };
        var count = Pick("1", "2", $"({index} % 3)");
        Line($"int {position} = 1;");
        Line($"{all.Declaration} = rep_vector({Real(0)}, 2 * {size});");
        Over(index, $"1:{size}", size, () =>
        {
            var value = $"{Real(1)} + {all.Text}[max(1, {position} - 1)]";
            Line($"{all.Text}[{position}:({position} + {count} - 1)] = rep_vector({value}, {count});");
            Line($"{position} += {count};");
        });
        scope.AddRange([new Name(position, "int", []), all]);
    }

    // Elements that are not yet assigned are NaN, which must reach neither the density nor the score.
    private void FillInOrder()
    {
        var size = Size();
        var filled = new Name(Fresh("u"), "vector", [size]) { IsMutable = true };
        var index = new Name(Fresh("i"), "int", []) { Within = size };
        var (first, own, earlier) = Pick(
            ("1", index.Text, Pick($"{index.Text} - 1", "1", $"{index.Text} %/% 2")),
            (size, $"{size} + 1 - {index.Text}", $"{size} + 2 - {index.Text}"));
        Line($"{filled.Declaration};");
        Line($"{filled.Text}[{first}] = {Real(1)};");
        Block($"for ({index.Text} in 2:{size})", () =>
        {
            scope.Add(index);
            Line($"{filled.Text}[{own}] = sin({filled.Text}[{earlier}]) * {Real(1)};");
            scope.Remove(index);
            LoopBody(index);
        });
        scope.Add(filled);
    }

    private void FillSymmetric()
    {
        var size = Size();
        var filled = new Name(Fresh("K"), "matrix", [size, size]) { IsMutable = true };
        var (i, j) = (Fresh("i"), Fresh("i"));
        Line($"{filled.Declaration};");
        Over(i, $"1:{size}", size, () =>
        {
            Line($"{filled.Text}[{i}, {i}] = {Real(1)};");
            Over(j, Pick($"({i} + 1):{size}", $"1:({i} - 1)"), size, () =>
            {
                Line($"{filled.Text}[{i}, {j}] = {Real(1)} * sin({filled.Text}[{i}, {i}]);");
                Line($"{filled.Text}[{j}, {i}] = {filled.Text}[{i}, {j}];");
            });
        });
        scope.Add(filled);
    }

    // As in the forward algorithm, with a scratch vector that each step overwrites.
    private void FillRows()
    {
        var (rows, columns) = (Size(), Size());
        var filled = new Name(Fresh("F"), Pick("matrix", "vectors"), [rows, columns]) { IsMutable = true };
        var (scratch, t, j, k) = (Fresh("acc"), Fresh("i"), Fresh("i"), Fresh("i"));
        Line($"{filled.Declaration};");
        Line($"vector[{columns}] {scratch};");
        Over(k, $"1:{columns}", columns, () => Line($"{filled.Text}[1, {k}] = {Real(1)};"));
        Over(t, $"2:{rows}", rows, () => Over(k, $"1:{columns}", columns, () =>
        {
            Over(j, $"1:{columns}", columns, () => Line($"{scratch}[{j}] = {filled.Text}[{t} - 1, {j}] * {Real(0)};"));
            Line($"{filled.Text}[{t}, {k}] = log(sum(exp(sin({scratch})))) + {Real(0)};");
            if (Chance(0.3)) Body(place with { Loops = place.Loops + 2 });
        }));
        scope.Add(filled);
    }

    private void SkipFirstStep()
    {
        if (Find(name => name is { Kind: "int", Within: not null }) is not { } index) return;
        var at = scope.IndexOf(index);
        var (outside, shift) = Pick(($"{index.Text} == 1", " - 1"), ($"{index.Text} >= {index.Within}", " + 1"));
        var jumps = Chance(0.4);
        if (jumps) Line($"if ({outside}) {Jump()};");
        scope[at] = index with { Shifts = [shift, shift, ""] };
        Block(jumps ? "" : $"if (!({outside}))", () => Body(place));
        scope[at] = index;
    }

    private void DeclareInBranches()
    {
        var name = Chance(0.5) ? new Name(Fresh("s"), "real", []) : new Name(Fresh("s"), "vector", [Size()]);
        Line($"{name.Declaration};");
        Line($"if ({Condition(1)}) {name.Text} = {Value(name.Kind, name.Shape, 1)};");
        Line($"else {name.Text} = {Value(name.Kind, name.Shape, 1)};");
        scope.Add(name with { IsMutable = true });
    }

    private void Over(string index, string range, string size, Action body) => Block($"for ({index} in {range})", () =>
    {
        scope.Add(new Name(index, "int", []) { Within = size });
        body();
        scope.RemoveAt(scope.Count - 1);
    });
}
