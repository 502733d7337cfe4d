using Rfsd.Cli.Commands;
using Rfsd.Cli.Output;

return await Tool.RunAsync(
    args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected && !Console.IsOutputRedirected));
