using System.ComponentModel;

namespace Rfsd.CompilerServices;

/// <summary>A model with a generated kernel.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedModel : ILogDensity
{
    /// <summary>The kernel, bound to this instance's data.</summary>
    ModelKernel Kernel { get; }
}
