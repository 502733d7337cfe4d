namespace Rfsd.Cli.Tests;

/// <summary>A test that is skipped unless Chromium or Chrome is on the path, or RFSD_BROWSER names it.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser is null ? "No browser is installed." : null;

    public static string? Browser { get; } = Environment.GetEnvironmentVariable("RFSD_BROWSER") ?? (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in new[] { "chromium", "google-chrome", "chrome.exe" }
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}
