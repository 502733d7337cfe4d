using System.CommandLine;
using Rfsd.Models.Examples;
using Spectre.Console;

Option<int> seed = new("--seed") { Description = "The seed.", DefaultValueFactory = _ => 1, Recursive = true };
RootCommand root = new("With no command, a short tour. The commands are the experiments of Huggins and Mackey (2018).") { seed };
root.SetAction(parsed => new Tour(Console.Out, parsed.GetValue(seed)).Run());

foreach (IExperiment experiment in IExperiment.All)
{
    Option<DirectoryInfo> folder = new("--out")
    {
        Description = "The folder for the CSV and the plot.",
        DefaultValueFactory = _ => new("artifacts"),
    };
    Option<int> rounds = new("--rounds") { Description = "The repetitions at each setting.", DefaultValueFactory = _ => experiment.Rounds };
    rounds.Validators.Add(result =>
    {
        if (result.Tokens is [{ } token] && int.TryParse(token.Value, out int count) && count < 2)
            result.AddError("--rounds must be at least 2.");
    });

    Command command = new(experiment.Name, experiment.Description) { folder, rounds };
    command.SetAction(parsed =>
    {
        DirectoryInfo target = parsed.GetValue(folder)!;
        target.Create();
        Outcome outcome = AnsiConsole.Progress().Start(context =>
        {
            ProgressTask bar = context.AddTask(experiment.Name, maxValue: 1);
            return experiment.Run(parsed.GetValue(seed), parsed.GetValue(rounds), bar.Increment);
        });
        Console.WriteLine(outcome.Summary);
        foreach (string path in outcome.Save(target, experiment.Name)) Console.WriteLine($"Wrote {path}");
    });
    root.Add(command);
}

return root.Parse(args).Invoke();
