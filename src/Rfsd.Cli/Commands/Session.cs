using Rfsd.Cli.Draws;
using Rfsd.Cli.Files;
using Rfsd.Cli.Models;
using Rfsd.Cli.Output;
using Rfsd.Cli.Precision;
using Rfsd.Cli.Scores;
using Rfsd.Cli.Tables;
using Rfsd.CompilerServices;
using Rfsd.DataFiles;

namespace Rfsd.Cli.Commands;

/// <summary>The loaded inputs of one command: a model or ready-made scores, and the draws.</summary>
internal sealed class Session
{
    private readonly Request request;
    private readonly bool inChains;
    private readonly List<string> warnings = [], hints = [], notes = [];
    private readonly ScoredFiles? scored;
    private DataFile? data;

    /// <param name="request">What to read.</param>
    /// <param name="inChains">False to keep the order of the files, and all their draws, with no weights.</param>
    /// <param name="progress">Receives the share that has been read.</param>
    /// <param name="cancellation">Stops the loading.</param>
    public Session(Request request, bool inChains, IProgress<double> progress, CancellationToken cancellation)
    {
        this.request = request;
        this.inChains = inChains;
        TableReader reader = new(request.Encoding, request.Axes, cancellation);
        Task<ILogDensity>? model = request.ModelPath is null ? null : Task.Run(() => LoadModel(cancellation));
        if (request.Threads == 1) model?.GetAwaiter().GetResult();
        ScoreFile[] scores = [.. request.ScorePaths.Select(path => new ScoreFile(reader.Read(path, Sought.Anything)))];

        IEnumerable<string> scoreNames = scores is [{ Table.Header.IsPositional: false } named, ..] ? named.Names : [];
        Sought sought =
            new(() => model?.GetAwaiter().GetResult().ParameterNames ?? scoreNames) { Weights = request.Weights?.Name };
        Table[] tables = [.. request.DrawPaths.Select((path, k) =>
            reader.Read(path, sought, new Reporter(share => progress.Report((k + share) / request.DrawPaths.Length))))];
        notes.AddRange(tables.SelectMany(table => table.Notes));

        Model = model?.GetAwaiter().GetResult();
        if (Model is not null)
        {
            Names = Model.ParameterNames;
            Files = [.. tables.Select(ForModel)];
            warnings.AddRange(Files.Select(file => LogDensityCheck.Warning(Model, Layout, file)).OfType<string>());
        }
        else
        {
            if (scores.Length == 0) scores = [.. tables.Select(OwnScores)];
            DrawFile[] files = [.. tables.Select(table => ForScores(table, scores[0]))];
            scored = new ScoredFiles(scores, files);
            Names = scored.Names;
            Files = [.. files.Select(file => file with { Spellings = SpellingsOfCoordinates(file, scores[0]) })];
            if (scores[0].IsDiagnostic)
                notes.Add("The parameters are on Stan's unconstrained scale, as its diagnostic_file holds them.");
            if (scores[0].IsLogProb)
                notes.Add("The gradients of log_prob hold only if no parameter is constrained, and none seems to be.");
        }

        if (inChains) AccountForWeights();
        progress.Report(1);
    }

    public ILogDensity? Model { get; }

    public ParameterLayout? Layout => (Model as IGeneratedModel)?.Kernel.Layout;

    public IReadOnlyList<DrawFile> Files { get; }

    /// <summary>The names of a draw's values, as the library knows them.</summary>
    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The generator's informational messages.</summary>
    public IReadOnlyList<string> Hints => hints;

    /// <summary>What was assumed in reading the files.</summary>
    public IReadOnlyList<string> Notes => notes;

    public DrawSet Gather(params IReadOnlyList<DrawFile> files) => scored is null
        ? DrawSet.Of(files, Names.Count, (file, row, values) => file.ReadRow(row, values))
        : DrawSet.Of(files, Names.Count, scored.ReadPoint, scored.ReadScores);

    public TestResult Test(DrawSet draws, TestOptions options, RunOptions run) =>
        Placing([draws], () => Model is null ? Stein.Test(Scored(draws), options, run) : Stein.Test(Model, draws.Sample, options, run));

    public RefineResult Refine(DrawSet draws, RefineOptions options, RunOptions run) =>
        Placing([draws], () => Stein.Refine(Model!, draws.Sample, options, run));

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
            Wording wording = new(sets.First(set => set.Sample == sample));
            InputException placed = wording.Locate(row, (string)error.Data[Passes.Draws.CauseKey]!, Names);
            throw data?.FirstInfinity is { } infinity ? new InputException($"{placed.Message}\nThe cause may be in {infinity}") : placed;
        }
    }

    private static ScoreFile OwnScores(Table table)
    {
        if (StanColumns.IsLogProb(table)) throw LogProbFile.Unusable(table, "so it holds no draws");
        if (StanColumns.Diagnostic(table.Header) is not null) return new ScoreFile(table);
        throw new InputException(
            $"{Arguments.GiveModel}\nOnly Stan's diagnostic_file needs no model, and {table.Path} is not one.");
    }

    private ILogDensity LoadModel(CancellationToken cancellation)
    {
        Type type = ModelFile.Compile(
            request.ModelPath!, request.ClassName, request.Encoding, warnings.Add, hints.Add, cancellation);
        if (request.DataPath is not null) data = DataBinder.Read(request.DataPath, request.Encoding);
        return DataBinder.Create(type, data);
    }

    private DrawFile ForModel(Table table)
    {
        Header header = table.Header;
        if (StanColumns.IsLogProb(table) && !ColumnMatcher.SharesNames(header, Names))
            throw LogProbFile.Unusable(table, "so it holds no draws");
        if (Layout?.HasConstraints == true && IsDiagnostic(header))
        {
            throw new InputException($"{table.Path} is Stan's diagnostic_file. Its draws are unconstrained, and it has "
                + "their gradients, so leave out the model and its data. With a model, give the ordinary output.");
        }

        if (request.Weights is { } weights && Names.Contains(weights.Name))
            throw new InputException(
                $"{InputException.Quote(weights.Name)} is a parameter of the model, so it cannot hold the weights.");
        DrawFile file = Arrange(table, ColumnMatcher.Match(header, Names));
        return ColumnMatcher.GoesByName(header, Names) ? file with { Spellings = SpellingsOfValues(file) } : file;
    }

    // A model may have parameters called x, p_x and g_x.
    private bool IsDiagnostic(Header header)
    {
        if (StanColumns.Diagnostic(header) is not { } columns) return false;
        string gradient = ColumnName.Parse(header.Names[columns.Gradients[0]]).Stem;
        return Names.All(name => ColumnName.Parse(name).Stem != gradient);
    }

    private DrawFile ForScores(Table table, ScoreFile scores)
    {
        if (table.Origin.Method == "log_prob") throw LogProbFile.Unusable(table, "so it holds no draws");
        int[] columns;
        try
        {
            columns = scores.ColumnsOf(table.Header);
        }
        catch (InputException) when (scores.IsLogProb)
        {
            throw LogProbFile.Unusable(scores.Table, $"and the columns of {table.Path} are not those coordinates");
        }

        return Arrange(table, columns);
    }

    private DrawFile Arrange(Table table, int[] columns) => inChains
        ? DrawFile.InChains(table, columns, request.BurnIn) with { Weights = WeightColumn.Find(table, request.Weights) }
        : DrawFile.AsWritten(table, columns);

    private Dictionary<string, string> SpellingsOfValues(DrawFile file) =>
        Names.Zip(file.Columns.Select(file.Table.Header.Spelling)).DistinctBy(pair => pair.First).ToDictionary();

    // Where the scores bring coordinates of their own, those have the model's names.
    private Dictionary<string, string> SpellingsOfCoordinates(DrawFile file, ScoreFile scores)
    {
        Header header = file.Table.Header;
        if (header.IsPositional || scores.IsDiagnostic) return [];
        if (file.Columns.Length == Names.Count) return SpellingsOfValues(file);
        return ColumnName.BaseOf(Names.Select(ColumnName.Parse)) == 0 ? ColumnMatcher.Spellings(header, Names) : [];
    }

    // Samples that are compared may be weighted or not. Chains that are joined must agree, which gathering them checks.
    private void AccountForWeights()
    {
        DrawFile[] weighted = [.. Files.Where(file => file.Weights is not null)];
        if (request.Weights is { } choice && weighted.Length == 0) throw WeightColumn.Missing(Files[0].Table, choice);
        warnings.AddRange(Files.SelectMany(WeightColumn.Unused));
        if (weighted.Length == 0) return;
        WeightColumn first = weighted[0].Weights!;
        string which = weighted.Length == Files.Count
            ? ""
            : $" of {string.Join(", ", weighted.Select(file => file.Path))} alone";
        notes.Add($"The draws{which} have the {(first.AreLogs ? "log weights" : "weights")} in {first.Name}.");
    }

    private ScoredSample Scored(DrawSet draws) => new(draws.Sample, draws.Scores!, Names);
}
