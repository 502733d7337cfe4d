using Rfsd.CompilerServices;

namespace Rfsd.Generators.Tests;

public class DataCopyTests
{
    private const string Records = """
        record Visit(double Dose, int Count);
        record Patient(bool Smokes, IEnumerable<Visit?>? Visits);

        """;

    [Fact]
    public void Numbers_are_stored_as_int_or_double()
    {
        var copies = Members.Copy("""
            partial class M(bool a = true, sbyte b = -3, long c = 8_000_000_000, float d = 0.5f, decimal e = 0.1m)
            {
                static System.Numerics.BigInteger f => 7;
                const uint @in = uint.MaxValue;
            }
            """, "a", "b", "c", "d", "e", "f", "in");
        Assert.Equal([1, -3, 8e9, 0.5, 0.1, 7.0, 4294967295.0], copies);
    }

    [Fact]
    public void Sequences_of_every_kind_become_arrays()
    {
        var copies = Members.Copy("""
            partial class M
            {
                bool[] a => [true, false];
                SortedSet<long> b => [3, 1];
                Memory<byte> c => new byte[] { 9, 4, 5 }.AsMemory(1);
                ImmutableArray<float> d => [0.25f];
                Vector<float> e => Vector<float>.Build.Dense([6, 7]);
                IEnumerable<int> f => Enumerable.Range(8, 2);
            }
            """, "a", "b", "c", "d", "e", "f");
        Assert.Equal(
            [new[] { 1, 0 }, new[] { 1.0, 3 }, new[] { 4, 5 }, new[] { 0.25 }, new[] { 6.0, 7 }, new[] { 8, 9 }],
            copies);
    }

    [Fact]
    public void Two_indices_make_a_matrix()
    {
        var copies = Members.Copy("""
            partial class M
            {
                Matrix<float> a => Matrix<float>.Build.DenseOfRowArrays([1, 2, 3], [4, 5, 6]);
                List<double[]> b => [[1], [], [2, 3]];
                float[,] c => new float[0, 4];
            }
            """, "a", "b", "c").Cast<DataMatrix<double>>().ToArray();
        Assert.Equal([(2, 3), (3, -1), (0, 4)], copies.Select(copy => (copy.Rows, copy.Columns)));
        Assert.Equal([2, 4, 6], new[] { copies[0][0, 1], copies[0][1, 0], copies[0][1, 2] });
        Assert.Equal((0, 2, 3), (copies[1].RowLength(1), copies[1].RowLength(2), copies[1][2, 1]));
    }

    [Fact]
    public void More_indices_make_an_array_whose_rows_may_differ()
    {
        var copies = Members.Copy("""
            partial class M
            {
                List<int[,]> a => [new[,] { { 1, 2 }, { 3, 4 } }, new int[0, 5], new[,] { { 5, 6 } }];
                List<short>[,] b => new List<short>[,] { { [1], [] }, { [2, 3], [4] } };
                int[,,,] c => new int[2, 0, 3, 4];
                int[][][] d => [];
            }
            """, "a", "b", "c", "d").Cast<DataArray<int>>().ToArray();
        Assert.Equal("[[[1 2] [3 4]] [] [[5 6]]]", Print(copies[0], 3));
        Assert.Equal("[[[1] []] [[2 3] [4]]]", Print(copies[1], 3));
        Assert.Equal(
            [[3, -1, 2, 0], [2, 2, -1, 0], [2, 0, 3, 4], [0, 0, 0, 0]],
            copies.Select(copy => Enumerable.Range(0, 4).Select(copy.Size).ToArray()));

        int[][] outside = [[3, 0, 0], [-1, 0, 0], [1, 0, 0], [0, 2, 0], [0, int.MinValue, 0], [0, 0, 0, 0]];
        Assert.All(outside, indices => Assert.Equal((0, 0), (copies[0][indices], copies[0].Length(indices[..^1]))));
        Assert.Equal((0, 0, 0), (copies[0][0, 0, 2], copies[0][0], copies[0].Size(-1)));
    }

    [Fact]
    public void A_tensor_is_read_in_the_order_of_its_indices()
    {
        var copies = Members.Copy("""
            partial class M
            {
                Tensor<int> a => Tensor.Create([1, 2, 3, 4, 5, 6], [1, 2, 3]);
                Tensor<int> b => a.PermuteDimensions([2, 0, 1]);
                Tensor<int> c => a.Slice(.., .., 1..);
                Tensor<int>[] d => [Tensor.Create([1, 2], [2, 1]), Tensor.Create([3, 4], [1, 2])];
                Tensor<int> e => Tensor.CreateFromShape<int>([0, 2, 3]);
                Tensor<float> f => Tensor.Create([0.5f, 2]);
            }
            """, "a:3", "b:3", "c:3", "d:3", "e:3", "f:1");
        Assert.Equal(
            ["[[[1 2 3] [4 5 6]]]", "[[[1 4]] [[2 5]] [[3 6]]]", "[[[2 3] [5 6]]]", "[[[1] [2]] [[3 4]]]", "[]"],
            copies[..5].Select(copy => Print((DataArray<int>)copy, 3)));
        Assert.Equal(3, ((DataArray<int>)copies[4]).Size(2));
        Assert.Equal(new[] { 0.5, 2 }, copies[5]);
    }

    [Fact]
    public void Members_of_records_are_read_in_one_pass()
    {
        var copies = Members.Copy(Records + """
            interface IBase { double Scale { get; } }
            interface ISettings : IBase;
            struct Settings : ISettings { public double Scale => 2.5; }
            partial class M
            {
                int passes;
                IEnumerable<Visit> Once(params Visit[] visits) { passes++; foreach (var v in visits) yield return v; }
                IEnumerable<Patient> p =>
                    [new(true, Once(new(0.5, 1), new(1.5, 2))), new(false, Once(new Visit(3, 4)))];
                ISettings s => new Settings();
                (long Id, double @in)[] t => [(7, 0.25)];
            }
            """, "p.Visits.Dose", "s.Scale", "p", "t.in", "p.Smokes", "p.Visits.Count", "t.Item1", "passes");
        var (dose, count) = ((DataMatrix<double>)copies[0], (DataMatrix<int>)copies[5]);
        Assert.Equal((1.5, 3, 2, 4), (dose[0, 1], dose[1, 0], count[0, 1], count[1, 0]));
        Assert.Equal([2.5, new[] { 0, 0 }, new[] { 0.25 }, new[] { 1, 0 }], copies[1..5]);
        Assert.Equal([new[] { 7.0 }, 2], copies[6..]);
    }

    [Theory]
    [InlineData("float v => float.NaN", "v", "'v' is NaN.")]
    [InlineData("List<long>? v => null", "v", "'v' is null.")]
    [InlineData("ImmutableArray<double> v => default", "v", "'v' is null.")]
    [InlineData("ImmutableArray<byte>[] v => [[], default]", "v", "'v' has null at index 1.")]
    [InlineData("List<float[]> v => [[1], [2, 3, float.NaN]]", "v", "'v' has NaN at row 1, column 2.")]
    [InlineData("List<double[,]> v => [new[,] { { 1, 2 }, { double.NaN, 3 } }]", "v", "NaN at index [0, 1, 0].")]
    [InlineData("int[]?[,] v => new int[]?[,] { { [], null } }", "v", "'v' has null at index [0, 1].")]
    [InlineData("Visit? v => null", "v.Dose", "'v' is null.")]
    [InlineData("Visit?[] v => [new(1, 1), null]", "v", "'v' has null at index 1.")]
    [InlineData("Visit[] v => [new(double.NaN, 1)]", "v.Dose", "'v.Dose' has NaN at index 0.")]
    [InlineData("Patient[] v => [new(true, []), new(true, null)]", "v.Visits.Dose", "'v.Visits' has null at index 1.")]
    [InlineData("Patient[] v => [new(true, [null])]", "v.Visits.Dose", "'v.Visits' has null at row 0, column 0.")]
    [InlineData("Tensor<float>? v => null", "v:2", "'v' is null.")]
    [InlineData("Tensor<float> v => Tensor.Create([1, float.NaN], [2, 1])", "v:2", "NaN at row 1, column 0.")]
    [InlineData("Tensor<int> v => Tensor.Create([1], [1, 1, 1])", "v:2", "rank 3, but the model reads it with rank 2")]
    [InlineData("Tensor<int> v => Tensor.Create([1, 2])", "v:0", "rank 1, but the model reads it with rank 0")]
    [InlineData("Tensor<int>[] v => [Tensor.Create([1])]", "v:3", "'v' has rank 1 at index 0, but")]
    public void Bad_data_is_refused_by_name_and_place(string member, string name, string message)
    {
        var source = $"{Records} partial class M {{ {member}; }}";
        var error = Assert.Throws<ArgumentException>(() => Members.Copy(source, name));
        Assert.Equal(name.Split(':')[0], error.ParamName);
        Assert.Contains(message, error.Message);
    }

    private static string Print(DataArray<int> array, int rank, params int[] at)
    {
        if (at.Length == rank) return $"{array[at]}";
        var items = Enumerable.Range(0, array.Length(at)).Select(k => Print(array, rank, [.. at, k]));
        return $"[{string.Join(' ', items)}]";
    }
}
