using Rfsd.Cli.Draws;
using Rfsd.Cli.Files;
using Rfsd.Cli.Models;
using Rfsd.Cli.Output;
using Rfsd.Cli.Tables;
using Rfsd.CompilerServices;
using Rfsd.DataFiles;

namespace Rfsd.Cli.Commands;

/// <summary>The loaded inputs of one command: a model or ready-made scores, and the draws.</summary>
internal sealed class Session
{
    // A file no wider than this is read whole while the model compiles. A wider one waits to learn which columns matter.
    private const int MostColumnsReadBlind = 40;

    private readonly List<string> warnings = [], hints = [];
    private RowReader readValues = (file, row, values) => file.ReadRow(row, values);
    private RowReader? readScores;
    private DataFile? data;

    /// <param name="request">What to read.</param>
    /// <param name="inChains">False to keep the order of the files, and all their draws.</param>
    /// <param name="progress">Receives the share that has been read.</param>
    /// <param name="cancellation">Stops the loading.</param>
    public Session(Request request, bool inChains, IProgress<double> progress, CancellationToken cancellation)
    {
        TableReader reader = new(request.Encoding, cancellation);
        Task<ILogDensity>? model = request.ModelPath is not { } path ? null : Task.Run(() =>
            DataBinder.Create(
                ModelFile.Compile(path, request.ClassName, request.Encoding, warnings.Add, hints.Add, cancellation),
                data = request.DataPath is null ? null : DataBinder.Read(request.DataPath, request.Encoding)));
        if (request.Threads == 1) model?.GetAwaiter().GetResult();
        ScoreFile[] scores = [.. request.ScorePaths.Select(scorePath => new ScoreFile(reader.Read(scorePath, AllColumns)))];

        int[] ColumnsOf(Header header) =>
            model is null ? scores[0].ColumnsOf(header) : ColumnMatcher.Match(header, model.GetAwaiter().GetResult().ParameterNames);
        int[] Keep(Header header) => header.Names.Length <= MostColumnsReadBlind
            ? AllColumns(header)
            : [.. ColumnsOf(header).Union([header.ChainColumn, header.DrawColumn, header.LogDensityColumn]).Where(column => column >= 0)];
        Table[] tables = [.. request.DrawPaths.Select((drawPath, k) =>
            reader.Read(drawPath, Keep, new Reporter(share => progress.Report((k + share) / request.DrawPaths.Length))))];

        Model = model?.GetAwaiter().GetResult();
        Files = [.. tables.Select(table => inChains
            ? DrawFile.InChains(table, ColumnsOf(table.Header), request.BurnIn)
            : DrawFile.AsWritten(table, ColumnsOf(table.Header)))];
        Names = Model?.ParameterNames ?? PairScores(scores);
        if (Model is not null) warnings.AddRange(Files.Select(file => LogDensityCheck.Warning(Model, Layout, file)).OfType<string>());
        progress.Report(1);
    }

    public ILogDensity? Model { get; }

    public ParameterLayout? Layout => (Model as IGeneratedModel)?.Kernel.Layout;

    public IReadOnlyList<DrawFile> Files { get; }

    /// <summary>The names of a draw's values.</summary>
    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The generator's informational messages.</summary>
    public IReadOnlyList<string> Hints => hints;

    public DrawSet Gather(params IReadOnlyList<DrawFile> files) => DrawSet.Of(files, Names.Count, readValues, readScores);

    public TestResult Test(DrawSet draws, TestOptions options, RunOptions run) =>
        Placing([draws], () => Model is null ? Stein.Test(Scored(draws), options, run) : Stein.Test(Model, draws.Sample, options, run));

    /// <summary>The seed serves the default comparison. A named measure has its own.</summary>
    public ComparisonResult Compare(IReadOnlyList<DrawSet> sets, IDiscrepancy? measure, bool standardize, RunOptions run, int seed = 0)
    {
        Passes.Draws View(DrawSet set) => Model is null ? Passes.Draws.Of(Scored(set)) : Passes.Draws.Of(Model, set.Sample);
        return Placing(sets, () => Comparing.Comparison.Of(sets.Select(View), measure, standardize, seed, new Passes.Execution(run)));
    }

    /// <summary>Turns the runtime's error about a row of a sample into one about a line of a file.</summary>
    public T Placing<T>(IReadOnlyList<DrawSet> sets, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException error) when (error.Data[Passes.Draws.RowKey] is (Sample sample, int row))
        {
            InputException placed = sets.First(set => set.Sample == sample).Locate(row, (string)error.Data[Passes.Draws.CauseKey]!, Names);
            throw data?.FirstInfinity is { } infinity ? new InputException($"{placed.Message}\nThe cause may be in {infinity}") : placed;
        }
    }

    private static int[] AllColumns(Header header) => [.. Enumerable.Range(0, header.Names.Length)];

    private ScoredSample Scored(DrawSet draws) => new(draws.Sample, draws.Scores!, Names);

    // Either one file of scores covers all the files of draws, one after another, or each has its own.
    private string[] PairScores(ScoreFile[] scores)
    {
        if (scores.Length != 1 && scores.Length != Files.Count)
            throw new InputException(
                $"There are {scores.Length} files of scores for {Files.Count} of draws. Give one for all, or one for each.");
        if (scores.FirstOrDefault(other => !other.Names.SequenceEqual(scores[0].Names)) is { } odd)
            throw InputException.At(
                odd.Scores.Path, odd.Scores.Table.Header.Line, $"the columns differ from those of {scores[0].Scores.Path}.");

        Dictionary<Table, (ScoreFile File, int Shift)> partners = [];
        foreach ((int k, ScoreFile file) in scores.Index())
        {
            int next = file.Scores.Table.Skipped;
            foreach (DrawFile draws in scores.Length == 1 ? Files : [Files[k]])
            {
                partners[draws.Table] = (file, next - draws.Table.Skipped);
                next += draws.Count;
            }

            if (next != file.Scores.Table.Rows)
                throw file.Scores.Table.Error(file.Scores.Table.Rows - 1, null,
                    $"there are {file.Scores.Count} rows of scores for {next - file.Scores.Table.Skipped} draws.");
        }

        readValues = (draws, row, values) => partners[draws.Table].File.ReadPoint(row + partners[draws.Table].Shift, draws, row, values);
        readScores = (draws, row, values) => partners[draws.Table].File.Scores.ReadRow(row + partners[draws.Table].Shift, values);

        // The draws name the parameters better than 'grad1' does, if they hold them all.
        Header header = Files[0].Table.Header;
        return header.IsPositional || Files[0].Columns.Length < scores[0].Names.Length
            ? scores[0].Names
            : [.. Files[0].Columns.Select(column => header.Names[column])];
    }
}
