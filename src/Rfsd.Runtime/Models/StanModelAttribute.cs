namespace Rfsd;

/// <summary>
/// Makes a partial class the model of a Stan program. The class gets a constructor with the variables of the data block,
/// a static <c>FromJson</c>, and the members of <see cref="ILogDensity"/>.
/// </summary>
/// <param name="path">The program's file, from the folder of the C# file or as the end of a path in the project.</param>
/// <example><c>[StanModel("schools.stan")] partial class Schools;</c></example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StanModelAttribute(string path) : Attribute
{
    /// <summary>The program's file.</summary>
    public string Path { get; } = path;
}
