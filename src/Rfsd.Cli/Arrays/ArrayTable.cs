using System.Runtime.CompilerServices;
using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;
using Rfsd.DataFiles;

namespace Rfsd.Cli.Arrays;

/// <summary>
/// Lays arrays side by side as a table. Its rows keep the order of the first array, and so match a file of scores.
/// </summary>
internal static class ArrayTable
{
    public static Table Of(InputFile file, IReadOnlyList<StoredArray> arrays, CancellationToken cancellation)
    {
        RequireWithinLimits(file, arrays);
        StoredArray first = arrays[0];
        int chains = (int)first.Length(Axis.Chains);
        int draws = (int)first.Length(Axis.Draws);
        bool Differs(StoredArray array) => array.Length(Axis.Chains) != chains || array.Length(Axis.Draws) != draws;
        if (arrays.FirstOrDefault(Differs) is { } odd)
        {
            throw new InputException($"{file.Path}: {InputException.Quote(odd.Name)} has the shape {odd.ShapeText} and "
                + $"{InputException.Quote(first.Name)} has {first.ShapeText}, so they do not hold the same draws.");
        }

        int chainAxis = Array.IndexOf(first.Axes, Axis.Chains);
        bool takeTurns = chainAxis > Array.IndexOf(first.Axes, Axis.Draws);
        Table table = new(HeaderOf(file.Path, arrays)) { IsBinary = true };
        if (chainAxis >= 0) table.Chains = new ChainAxis(LabelsOf(first, chainAxis), takeTurns ? 1 : draws);
        for (int row = 0; row < chains * draws; row++) table.AddRow(row);

        int column = 0;
        foreach (StoredArray array in arrays)
        {
            Fill(table, array, column, Steps(array, takeTurns ? 1 : draws, takeTurns ? chains : 1), cancellation);
            column += (int)array.Length(Axis.Values);
        }

        return table;
    }

    private static void RequireWithinLimits(InputFile file, IReadOnlyList<StoredArray> arrays)
    {
        if (arrays.Any(array => array.Count == 0)) throw new InputException($"{file.Path} is empty: it has no draws.");
        double count = arrays.Sum(array => array.Count);
        if (count > Limits.Numbers || arrays.Sum(array => array.Length(Axis.Values)) > Limits.Columns)
        {
            throw new InputException(
                $"{file.Path} holds more than the limit of {Limits.Numbers:n0} numbers, "
                    + $"or of {Limits.Columns:n0} in a row.");
        }

        if (count * sizeof(double) > file.MostExpandedBytes)
            throw Limits.ExpandsTooFar(file.Path, file.MostExpandedBytes);
    }

    private static Header HeaderOf(string path, IReadOnlyList<StoredArray> arrays)
    {
        List<string> names = [];
        List<string> spellings = [];
        HashSet<int> aside = [];
        foreach (StoredArray array in arrays)
        {
            string[][] labels = array.Name.Length == 0
                ? []
                : [.. array.ValueAxes.Select(axis => LabelsOf(array, axis))];
            int[] sizes = [.. labels.Select(along => along.Length)];
            int count = (int)array.Length(Axis.Values);
            for (int position = 0; position < count; position++)
            {
                if (array.IsAside) aside.Add(names.Count);
                int[] indices = Rectangle.Indices(position, sizes);
                names.Add(array.Name.Length == 0 ? $"{position + 1}" : new ColumnName(array.Name, indices).ToString());
                string shown = string.Join(',', indices.Select((index, axis) => labels[axis][index]));
                spellings.Add(indices.Length == 0 ? names[^1] : $"{array.Name}[{shown}]");
            }
        }

        bool isPositional = arrays[0].Name.Length == 0;
        return new Header(path, 0, [.. names]) { Spellings = [.. spellings], Aside = aside, IsPositional = isPositional };
    }

    private static string[] LabelsOf(StoredArray array, int axis) =>
        array.Labels(axis) ?? [.. Enumerable.Range(0, (int)array.Shape[axis]).Select(index => $"{index}")];

    // How far a step along each axis moves in the table, with the fastest axis first.
    private static Step[] Steps(StoredArray array, int rowsPerChain, int rowsPerDraw)
    {
        List<Step> steps = [];
        int columns = 1;
        for (int axis = array.Shape.Length - 1; axis >= 0; axis--)
        {
            int length = (int)array.Shape[axis];
            steps.Add(array.Axes[axis] switch
            {
                Axis.Chains => new Step(length, rowsPerChain, 0),
                Axis.Draws => new Step(length, rowsPerDraw, 0),
                _ => new Step(length, 0, columns),
            });
            if (array.Axes[axis] == Axis.Values) columns *= length;
        }

        if (array.IsColumnMajor) steps.Reverse();
        return [.. steps];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(Table table, StoredArray array, int column, Step[] steps, CancellationToken cancellation)
    {
        int[] indices = new int[steps.Length];
        int row = 0;
        foreach (ArraySegment<double> piece in array.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (double number in piece.AsSpan())
            {
                table.Row(row)[column] = number;
                for (int axis = 0; axis < steps.Length; axis++)
                {
                    Step step = steps[axis];
                    row += step.Rows;
                    column += step.Columns;
                    if (++indices[axis] < step.Length) break;
                    indices[axis] = 0;
                    row -= step.Rows * step.Length;
                    column -= step.Columns * step.Length;
                }
            }
        }
    }

    private readonly record struct Step(int Length, int Rows, int Columns);
}
