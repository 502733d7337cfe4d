using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Models;

/// <summary>Creates a model, binding its constructor's parameters to the data by name.</summary>
internal static class DataBinder
{
    private static readonly (Type Type, int Rank, bool Whole, Func<List<double[]>, object?> Convert)[] Kinds =
    [
        (typeof(double), 0, false, rows => rows[0][0]),
        (typeof(int), 0, true, rows => (int)rows[0][0]),
        (typeof(double[]), 1, false, rows => rows[0]),
        (typeof(int[]), 1, true, rows => Whole(rows[0])),
        (typeof(List<double>), 1, false, rows => rows[0].ToList()),
        (typeof(List<int>), 1, true, rows => Whole(rows[0]).ToList()),
        (typeof(ReadOnlyMemory<double>), 1, false, rows => new ReadOnlyMemory<double>(rows[0])),
        (typeof(ReadOnlyMemory<int>), 1, true, rows => new ReadOnlyMemory<int>(Whole(rows[0]))),
        (typeof(Vector<double>), 1, false, rows => Vector<double>.Build.Dense(rows[0])),
        (typeof(double[][]), 2, false, rows => rows.ToArray()),
        (typeof(int[][]), 2, true, rows => rows.Select(Whole).ToArray()),
        (typeof(double[,]), 2, false, rows => Rectangle(rows)),
        (typeof(int[,]), 2, true, rows => Rectangle([.. rows.Select(Whole)])),
        (typeof(Matrix<double>), 2, false, rows => Rectangle(rows) is { } values ? Matrix<double>.Build.DenseOfArray(values) : null),
    ];

    public static ILogDensity Create(Type type, DataFile? data)
    {
        // The constructor that takes most of the data, or else the longest, whose error will name what is missing.
        ConstructorInfo constructor = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(candidate => candidate.GetParameters().All(parameter => parameter.ParameterType != type))
            .OrderByDescending(
                candidate => candidate.GetParameters().All(parameter => parameter.HasDefaultValue || Entry(parameter, data) is not null))
            .ThenByDescending(candidate => candidate.GetParameters().Length)
            .FirstOrDefault() ?? throw new InputException($"{type.Name} has no constructor that data can be bound to.");
        object?[] arguments = [.. constructor.GetParameters().Select(parameter => Bind(parameter, type, data))];
        try
        {
            ILogDensity model = (ILogDensity)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);

            // The first use checks the data.
            return model.Dimension > 0 ? model : throw new ArgumentException("It has no free coordinates.");
        }
        catch (Exception error)
        {
            string message = $"{type.Name} cannot use its data. {error.Message.Split(" (Parameter '")[0]}";
            string? entry = data?.Names.FirstOrDefault(
                name => name.Equals((error as ArgumentException)?.ParamName, StringComparison.OrdinalIgnoreCase));
            throw entry is not null ? data!.Error(entry, message) : new InputException(data is null ? message : $"{data.Path}: {message}");
        }
    }

    private static object? Bind(ParameterInfo parameter, Type model, DataFile? data)
    {
        if (Entry(parameter, data) is not { } name)
        {
            return parameter.HasDefaultValue ? parameter.DefaultValue : throw new InputException(data is null
                ? $"{model.Name} needs the data '{parameter.Name}'. Pass a JSON file with --data."
                : $"{data.Path} has no '{parameter.Name}', which {model.Name} needs. It has "
                    + $"{string.Join(", ", data.Names.Take(12).Select(n => InputException.Quote(n)).DefaultIfEmpty("nothing"))}.");
        }

        int index = Array.FindIndex(Kinds, kind => parameter.ParameterType.IsAssignableFrom(kind.Type));
        if (index < 0)
            throw new InputException($"'{parameter.Name}' has the type {parameter.ParameterType.Name}, which cannot be read from JSON.");
        List<double[]> rows = data!.Read(name, Kinds[index].Rank, Kinds[index].Whole);
        return Kinds[index].Convert(rows)
            ?? throw data.Error(name,
                $"the rows of '{name}' differ in length, first at row {rows.FindIndex(row => row.Length != rows[0].Length)} (from 0).");
    }

    // Letter case is ignored only where that leaves no doubt: n is not N if the constructor takes both.
    private static string? Entry(ParameterInfo parameter, DataFile? data)
    {
        if (data is null) return null;
        if (data.Names.Contains(parameter.Name)) return parameter.Name;
        IEnumerable<string?> others = ((MethodBase)parameter.Member).GetParameters().Where(other => other != parameter)
            .Select(other => other.Name);
        return !others.Contains(parameter.Name, StringComparer.OrdinalIgnoreCase)
            && data.Names.Where(name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
            .ToArray() is [string only] ? only : null;
    }

    private static int[] Whole(double[] row) => [.. row.Select(value => (int)value)];

    private static T[,]? Rectangle<T>(List<T[]> rows)
    {
        if (rows.Any(row => row.Length != rows[0].Length)) return null;
        T[,] values = new T[rows.Count, rows.Count == 0 ? 0 : rows[0].Length];
        for (int i = 0; i < rows.Count; i++)
        {
            for (int j = 0; j < rows[i].Length; j++) values[i, j] = rows[i][j];
        }

        return values;
    }
}
