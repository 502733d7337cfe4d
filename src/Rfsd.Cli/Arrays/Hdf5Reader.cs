using System.Globalization;
using System.Numerics;
using PureHDF;
using PureHDF.VOL.Native;
using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Arrays;

/// <summary>Reads the posterior in ArviZ's netCDF, or the chain in emcee's HDF5 backend.</summary>
internal sealed class Hdf5Reader(InputFile file, Sought sought, CancellationToken cancellation)
{
    // To follow a reference is to search the group.
    private readonly Dictionary<NativeObjectReference1, IH5Dataset> dimensions = [];

    // emcee works on the values themselves, so its log density has no Jacobian.
    private bool isFromEmcee;

    public Table Read()
    {
        Table table = Hdf5File.Read(file, root => ArrayTable.Of(file, Arrays(root), cancellation), cancellation);
        table.Origin = new Origin(HasJacobian: !isFromEmcee);
        return table;
    }

    private static Dictionary<string, T> Children<T>(IH5Group group)
        where T : IH5Object => group.Children().OfType<T>().ToDictionary(child => child.Name);

    private static bool HoldsNumbers(IH5Dataset dataset) =>
        dataset.Type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint;

    private static bool IsText(IH5DataType type) =>
        type.Class is H5DataTypeClass.VariableLength or H5DataTypeClass.String;

    private static string Text(IH5Object owner, string attribute) =>
        owner.AttributeExists(attribute) && IsText(owner.Attribute(attribute).Type)
            ? owner.Attribute(attribute).Read<string>() ?? ""
            : "";

    private List<StoredArray> Arrays(NativeFile root)
    {
        Dictionary<string, NativeGroup> groups = Children<NativeGroup>(root);
        if (!groups.ContainsKey("posterior") && groups.Values.FirstOrDefault(IsEmcee) is { } backend)
            return FromEmcee(backend);

        // xarray saves the posterior alone at the root.
        NativeGroup posterior = groups.GetValueOrDefault("posterior", root);
        isFromEmcee = Text(posterior, "inference_library") == "emcee";
        IH5Dataset[] variables =
            [.. Children<IH5Dataset>(posterior).Values.Where(dataset => !dataset.AttributeExists("CLASS"))];
        List<StoredArray> arrays =
            [.. Draws(posterior, variables.Where(dataset => !sought.IsKnown || sought.Has(dataset.Name)))];
        if (arrays.Count == 0) throw NoDraws(variables, groups.Keys);

        IEnumerable<StoredArray> aside =
            Draws(posterior, variables.Where(dataset => sought.IsKnown && IsWeights(dataset.Name)));
        if (groups.TryGetValue("sample_stats", out NativeGroup? statistics))
        {
            IEnumerable<IH5Dataset> all = Children<IH5Dataset>(statistics).Values;
            aside =
                aside.Concat(Draws(statistics, all.Where(dataset => dataset.Name == "lp" || IsWeights(dataset.Name))));
        }

        // The posterior may have been thinned or cut without its statistics.
        bool IsOfSameDraws(StoredArray array) => array.ValueAxes.Length == 0
            && array.Length(Axis.Chains) == arrays[0].Length(Axis.Chains)
            && array.Length(Axis.Draws) == arrays[0].Length(Axis.Draws);
        return [.. arrays, .. aside.Where(IsOfSameDraws).Select(array => array with { IsAside = true })];
    }

    private bool IsWeights(string name) => !sought.Has(name) && (sought.IsWeights(name) || WeightNames.Includes(name));

    private InputException NoDraws(IH5Dataset[] variables, IEnumerable<string> groups)
    {
        return new InputException(variables.Length == 0
            ? $"{file.Path} has no posterior draws. Its groups are {InputException.QuoteSome(groups)}."
            : $"{file.Path} has no draws of the model's parameters, along a dimension called 'draw'. "
                + $"Its variables are {InputException.QuoteSome(variables.Select(dataset => dataset.Name))}.");
    }

    private IEnumerable<StoredArray> Draws(NativeGroup group, IEnumerable<IH5Dataset> datasets) =>
        datasets.Where(HoldsNumbers).Select(dataset => Describe(group, dataset))
            .Where(array => array.Axes.Contains(Axis.Draws));

    private StoredArray Describe(NativeGroup group, IH5Dataset dataset)
    {
        StoredArray array = Stored(dataset);
        if (!dataset.AttributeExists("DIMENSION_LIST"))
        {
            // With no names for its axes, a variable follows ArviZ's order.
            if (array.Shape.Length < 2) return array;
            return array with { Axes = [Axis.Chains, Axis.Draws, .. array.Shape.Skip(2).Select(_ => Axis.Values)] };
        }

        NativeObjectReference1[][] references = dataset.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>();
        IH5Dataset[] own = [.. references.Select(scales => Dimension(group, scales[0]))];
        return array with
        {
            Axes = [.. own.Select(dimension => RoleOf(dimension.Name))],
            Labels = axis => Labels(own[axis], array.Shape[axis]),
        };
    }

    private static Axis RoleOf(string dimension) => dimension switch
    {
        "chain" => Axis.Chains,
        "draw" or "sample" => Axis.Draws,
        _ => Axis.Values,
    };

    private IH5Dataset Dimension(NativeGroup group, NativeObjectReference1 reference)
    {
        if (!dimensions.ContainsKey(reference)) dimensions[reference] = (IH5Dataset)group.Get(reference);
        return dimensions[reference];
    }

    // netCDF stores a dimension that has no labels as an empty variable, with a sentence for its name.
    private string[]? Labels(IH5Dataset dimension, long length)
    {
        if (dimension.Space.Dimensions is not [ulong count] || count != (ulong)length) return null;
        if (Text(dimension, "NAME").StartsWith("This is a netCDF dimension", StringComparison.Ordinal)) return null;
        if (HoldsNumbers(dimension))
            return [.. Numbers(dimension).Select(label => label.ToString(CultureInfo.InvariantCulture))];
        return IsText(dimension.Type) ? dimension.Read<string[]>() : null;
    }

    private static bool IsEmcee(NativeGroup group) => group.AttributeExists("iteration") && group.LinkExists("chain");

    // A run that was stopped leaves room for steps that it never took.
    private List<StoredArray> FromEmcee(NativeGroup backend)
    {
        isFromEmcee = true;
        long steps = backend.Attribute("iteration").Read<long>();
        StoredArray Taken(string name, params Axis[] axes)
        {
            IH5Dataset dataset = backend.Dataset(name);
            StoredArray whole = Stored(dataset);
            RequireWithinLimit(whole.Count * sizeof(double));
            StoredArray part =
                whole with { Shape = [Math.Min(steps, whole.Shape[0]), .. whole.Shape[1..]], Axes = axes };
            return part with { Read = () => [new ArraySegment<double>(Numbers(dataset), 0, (int)part.Count)] };
        }

        StoredArray chain = Taken("chain", Axis.Draws, Axis.Chains, Axis.Values) with { Name = "" };
        return backend.LinkExists("log_prob")
            ? [chain, Taken("log_prob", Axis.Draws, Axis.Chains) with { IsAside = true }]
            : [chain];
    }

    private StoredArray Stored(IH5Dataset dataset) =>
        new(dataset.Name, [.. dataset.Space.Dimensions.Select(length => checked((long)length))],
            () => [Numbers(dataset)]);

    private double[] Numbers(IH5Dataset dataset)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
            RequireWithinLimit(
                dataset.Layout.Chunks.Aggregate((double)dataset.Type.Size, (product, length) => product * length));
        return (dataset.Type.Class, dataset.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => dataset.Read<double[]>(),
            (H5DataTypeClass.FloatingPoint, 4) => Widened<float>(dataset),
            (H5DataTypeClass.FixedPoint, 8) => Widened<long>(dataset),
            (H5DataTypeClass.FixedPoint, 4) => Widened<int>(dataset),
            (H5DataTypeClass.FixedPoint, 2) => Widened<short>(dataset),
            (H5DataTypeClass.FixedPoint, 1) => Widened<sbyte>(dataset),
            _ => throw new InputException(
                $"{file.Path}: {InputException.Quote(dataset.Name)} does not hold 32-bit or 64-bit floats. "
                    + "Save it with dtype float64."),
        };
    }

    private static double[] Widened<T>(IH5Dataset dataset)
        where T : INumber<T> => Array.ConvertAll(dataset.Read<T[]>(), double.CreateTruncating);

    private void RequireWithinLimit(double bytes)
    {
        if (bytes > file.MostExpandedBytes) throw Limits.ExpandsTooFar(file.Path, file.MostExpandedBytes);
    }
}
