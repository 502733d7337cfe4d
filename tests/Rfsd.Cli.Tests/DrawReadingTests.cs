using System.Text;
using CsCheck;
using Rfsd.Cli.Draws;
using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Tests;

public sealed class DrawReadingTests : IDisposable
{
    private const string Clean = "größe,b.1,b.2\n0.5,-1.25,3\n1.5,2000.5,-0.125\n";
    private const string Stan =
        "# method = sample (Default)\n#   num_samples = 4\n#   num_warmup = 3\n#   save_warmup = true\n#   thin = 2\n"
        + "lp__,größe,b.1,b.2,derived\n0,9,9,9,nan\n0,9,9,9,1\n# Adaptation terminated\n0,0.5,-1.25,3,inf\n# it's a \"comment, here\n0,1.5,2000.5,-0.125,-inf\n";

    private static readonly string[] Names = ["größe", "b[0]", "b[1]"];
    private static readonly double[] Values = [0.5, -1.25, 3, 1.5, 2000.5, -0.125];
    private readonly Folder folder = new();

    public static TheoryData<string> Forms =>
    [
        Clean, Stan, Stan.Replace("true", "1"), Stan.Replace("# Adaptation terminated\n", ""),
        Stan.Replace("0,9,9,9,1\n", "") + "# Elapsed Time: 1\n",
        "# method = variational\n" + Clean.Replace("b.2\n", "b.2\n9,9,9\n"),
        "# algorithm=meanfield\n" + Clean.Replace("b.2\n", "b.2\n9,9,9\n"),
        Clean.Replace("\n", "\r\n"), Clean.Replace("\n", "\r"), Clean.TrimEnd(), Clean.Replace("\n", "\n\n  \n,,\n"),
        Clean.Replace("\n", ",\n"),
        Clean.Replace(",", "\t"), Clean.Replace(",", " , "), Clean.Replace(",", "   ").Replace("\n", "\n "), Clean.Replace(",", ";"),
        Clean.Replace(",", "|"),
        "größe;b.1;b.2\n0,5;-1,25;3\n1,5;2000,5;-0,125\n", "größe b.1 b.2\n0,5 -1,25 3\n1,5 2000,5 -0,125\n",
        "\"größe\",\"b.1\",\"b.2\"\n\"0,5\",\"-1,25\",\"3\"\n\"1,5\",\"2000,5\",\"-0,125\"\n",
        "sep=;\n" + Clean.Replace(",", ";"), "Draws of run 3, \"final\n\n" + Clean, "Rows,2\nExported,2026-01-01\n" + Clean,
        $"```csv\n{Clean}```\n",
        Clean.ToUpperInvariant(), Clean.Replace("-", "\u2212"), Clean.Replace("2000.5", "2.0005E+03"),
        "b[2],b[1],größe\n3,-1.25,0.5\n-0.125,2000.5,1.5\n", "größe,b[0],b[1],note\n0.5,-1.25,3,first\n1.5,2000.5,-0.125,\"a, b\"\n",
        ",größe,b__0,b__1\n0,0.5,-1.25,3\n1,1.5,2000.5,-0.125\n",
        "\"größe\" \"b.1.\" \"b.2.\"\n\"1\" 0.5 -1.25 3\n\"2\" 1.5 2000.5 -0.125\n",
        ".chain,.draw,größe,b[1],b[2]\n1,2,1.5,2000.5,-0.125\n1,1,0.5,-1.25,3\n",
        "0.5,-1.25,3\n1.5,2000.5,-0.125\n", "My draws\n0.5,-1.25,3\n1.5,2000.5,-0.125\n", ",0,1,2\n0,0.5,-1.25,3\n1,1.5,2000.5,-0.125\n",
        "0,1,2\n0.5,-1.25,3\n1.5,2000.5,-0.125\n",
        "# b.2 b.1 größe\n3 -1.25 0.5\n-0.125 2000.5 1.5\n", "# made by hand\n0.5 -1.25 3\n1.5 2000.5 -0.125\n",
    ];

    public static TheoryData<string, string> Faults => new()
    {
        { "", "is empty" },
        { "größe,b.1,b.2\n", "line 1: the file has no draws" },
        { Clean.Replace("2000.5", "n/a"), "line 3, column 2: 'b.1' is 'n/a'" },
        { Clean.Replace("0.5,-", "oops,-"), "line 2, column 1: 'größe' is 'oops'" },
        { Clean.Replace("0.5,-", "#N/A,-"), "line 2, column 1: 'größe' is '#N/A'" },
        { Clean.Replace("2000.5", ""), "line 3, column 2: 'b.1' is empty" },
        { Clean.Replace("2000.5", "nan"), "line 3, column 2: 'b.1' is NaN" },
        { Clean.Replace("2000.5", "\"2,000.5\""), "line 3, column 2: 'b.1' is '2,000.5'" },
        { Clean.Replace("2000.5", "\"2000.5"), "line 3, column 2: a quote is not closed" },
        { "größe;b.1;b.2\n0,5;-1,25;3,5\n1,5;2.000;-0,125\n", "line 3, column 2: 'b.1' is '2.000'" },
        { "größe,b.1,b.2\nNA,NA,NA\n1,2,3\n4,5,6\n", "line 2, column 1: 'größe' is 'NA'" },
        { Clean + "1,2", "line 4, column 3: the row is cut off" },
        { Clean + "1,2,3,4\n", "line 4, column 4: the row has 4 cells" },
        { Stan[..Stan.LastIndexOf("0,1.5", StringComparison.Ordinal)], "line 10, column 5: the file is cut off" },
        { Stan.Replace("true", "maybe"), "line 4: save_warmup is 'maybe'" },
        { Clean.Replace("b.2", "c"), "line 1: there is no column for b[2]" },
        { Clean.Replace("b.2", "b.3"), "line 1, column 3: 'b.3' is not an element of 'b'" },
        { Clean.Replace("b.2", "b[1]"), "line 1, column 3: 'b[1]' and column 2 both name b[0]" },
        { "0.5,1.5\n2.5,3.5\n", "line 1: a row has 2 values, but 3 are needed" },
        { "0,5\n1,25\n", "line 1, column 1: this could be two whole numbers" },
        { "x,1,2\n0.5,1,2\n0.5,1,2\n", "line 1, column 1: the value is 'x'" },
        { "draw,größe,b.1,b.2\n1,1,2,3\n1,4,5,6\n", "line 3, column 1: draw 1 is also on line 2" },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_file_as_people_save_it_gives_the_clean_draws(string text) =>
        Assert.Equal(Values, Read(Encoding.UTF8.GetBytes(text)).Values);

    [Fact]
    public void Any_encoding_gives_the_clean_draws()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        Assert.All(encodings, encoding => Assert.Equal(Values, Read([.. encoding.Preamble, .. encoding.GetBytes(Clean)]).Values));
        Assert.All([Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1],
            encoding => Assert.Equal(Values, Read(encoding.GetBytes(Clean)).Values));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_placed(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(text))).Message);

    [Theory]
    [InlineData("W.1.1,W.2.1,W.1.2,W.2.2\n1.5,3,2,4\n")]
    [InlineData("W[0,0],W[0,1],W[1,0],W[1,1]\n1.5,2,3,4\n")]
    [InlineData("\"W[2, 2]\",W[1][1],W[1;2],W__2_1\n4,1.5,2,3\n")]
    [InlineData("W[1, 1] W[1, 2] W[2, 1] W[2, 2]\n1.5 2 3 4\n")]
    public void A_matrix_is_matched_in_any_order(string text) =>
        Assert.Equal([1.5, 2, 3, 4], Read(Encoding.UTF8.GetBytes(text), ["W[0,0]", "W[0,1]", "W[1,0]", "W[1,1]"]).Values);

    [Theory]
    [InlineData("Sigma,sigma\n2,1.5\n", "sigma Sigma", new[] { 1.5, 2 })]
    [InlineData("theta\n0,25\n1,5\n", "theta", new[] { 0.25, 1.5 })]
    [InlineData("chain,draw\n0.5,2\n0.5,1\n", "chain draw", new[] { 0.5, 2, 0.5, 1 })]
    [InlineData("3\n5\n", "x", new[] { 3.0, 5 })]
    [InlineData("b\n0.5\n", "b[0]", new[] { 0.5 })]
    public void Awkward_names_and_single_columns_are_read(string text, string names, double[] expected) =>
        Assert.Equal(expected, Read(Encoding.UTF8.GetBytes(text), names.Split(' ')).Values);

    [Fact]
    public void Interleaved_chains_are_parted_and_each_loses_its_burn_in()
    {
        var sample = Read("chain,draw,x\n0,0,1.5\n1,0,2\n0,1,3\n1,2,6\n1,1,4\n0,2,5\n"u8.ToArray(), ["x"], burnIn: 1);
        Assert.Equal([3, 5, 4, 6], sample.Values);
        Assert.Equal([0, 2], sample.ChainStarts);
    }

    [Fact]
    public void NumPy_arrays_are_read_in_each_layout()
    {
        double[] byColumn = [0.5, 1.5, -1.25, 2000.5, 3, -0.125];
        Assert.All([Npy.Of("<f8", false, "(2, 3)", Values), Npy.Of(">f4", false, "(2, 3)", Values),
            Npy.Of("<f8", true, "(2, 3)", byColumn)],
            bytes => Assert.Equal(Values, Read(bytes).Values));
        Assert.Equal([1, 2], Read(Npy.Of("<i8", false, "(2,)", 1, 2), ["x"]).Values);

        var chains = Read(Npy.Of("<f8", true, "(2, 3, 2)", [.. Enumerable.Range(0, 12).Select(k => (double)k)]), ["x", "y"]);
        Assert.Equal([0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11], chains.Values);
        Assert.Equal([0, 3], chains.ChainStarts);
    }

    [Fact]
    public void What_is_not_a_table_or_is_beyond_a_limit_is_refused()
    {
        void Refuses(string words, byte[] bytes) => Assert.Contains(words, Assert.Throws<InputException>(() => Read(bytes)).Message);
        Refuses("cut off", Npy.Of("<f8", false, "(3, 3)", Values));
        Refuses("float64", Npy.Of("|O", false, "(2, 3)", Values));
        Refuses("limit", Npy.Of("<f8", false, "(99999999999, 3)", Values));
        Refuses("gzip", [0x1F, 0x8B, 8, 0]);
        Refuses("not a text file", new byte[100]);
        Refuses("line 2: the line is longer", [.. "x\n"u8, .. Enumerable.Repeat((byte)'1', Limits.LineCharacters + 1)]);
        Assert.Contains(
            "larger than the limit", Assert.Throws<InputException>(() => new InputFile(folder.Write("big", new byte[100]), 99)).Message);
    }

    [Fact]
    public void Lines_are_counted_across_buffers()
    {
        var text = "x\r\n" + string.Concat(Enumerable.Repeat("0.25\r\n", 50_000));
        Assert.Equal(50_000, Read(Encoding.UTF8.GetBytes(text), ["x"]).Count);
        Assert.Contains("line 50002,", Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(text + "x"), ["x"])).Message);
    }

    [Fact]
    public void Truncated_and_mutated_files_give_draws_or_a_message()
    {
        string[] texts = [.. Forms.Cast<object[]>().Select(row => (string)row[0])];
        var array = Npy.Of("<f8", false, "(2, 3)", Values);
        foreach (var length in Enumerable.Range(0, array.Length)) Assert.Throws<InputException>(() => Read(array[..length]));
        foreach (var length in Enumerable.Range(0, Stan.Length)) Survive(Encoding.UTF8.GetBytes(Stan[..length]));

        string[] words = [",", ";", "\t", " ", "\"", "\"\"", "\n", "\r", "#", "[", "]", ".", "0", "1e999", "nan", "\0", "\uFEFF", "chain,",
            "draw", "=", "99999999999", "(", "\u00A0"];
        Property.ForAll(Property.Mutations(texts, words), 3000, text => Survive(Encoding.UTF8.GetBytes(text)));
        Property.ForAll(
            Property.Mutations([Encoding.Latin1.GetString(array)], words), 500, text => Survive(Encoding.Latin1.GetBytes(text)));
        Property.ForAll(Gen.Byte.Array[0, 60], 300, Survive);

        void Survive(byte[] bytes)
        {
            var error = Record.Exception(() => Assert.All(Read(bytes).Values, value => Assert.True(double.IsFinite(value))));
            Assert.True(error is null || (error is InputException && error.Message.Contains("draws.csv", StringComparison.Ordinal)),
                $"{Convert.ToHexString(bytes)}\n{error}");
        }
    }

    private Sample Read(byte[] bytes, string[]? names = null, int burnIn = 0)
    {
        names ??= Names;
        var table = new TableReader(null, default)
            .Read(folder.Write("draws.csv", bytes), header => [.. Enumerable.Range(0, header.Names.Length)]);
        var file = DrawFile.InChains(table, ColumnMatcher.Match(table.Header, names), burnIn);
        return DrawSet.Of([file], names.Length, (source, row, values) => source.ReadRow(row, values)).Sample;
    }
}
