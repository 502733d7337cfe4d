namespace Rfsd.Generators.Stan;

/// <summary>A function of Stan that takes a function.</summary>
/// <param name="Function">Its name in our library, where it lacks that first argument.</param>
/// <param name="OwnArguments">How many of the others it takes itself. The rest are passed on at each call.</param>
/// <param name="IsRough">Whether its result holds only to a tolerance.</param>
internal sealed record Solver(string Function, int OwnArguments, bool IsRough = true)
{
    /// <summary>Whether it is one of the older solvers, which have arrays for vectors and take their tolerances last.</summary>
    public bool IsOld { get; init; }
}

internal static class Solvers
{
    public static Solver? Find(string name) => name switch
    {
        "ode_rk45" or "ode_ckrk" => new("ode_smooth__", 3),
        "ode_rk45_tol" or "ode_ckrk_tol" => new("ode_smooth__", 6),
        "ode_bdf" or "ode_adams" => new("ode_stiff__", 3),
        "ode_bdf_tol" or "ode_adams_tol" => new("ode_stiff__", 6),
        "ode_adjoint_tol_ctl" => new("ode_stiff__", 14),
        "integrate_ode" or "integrate_ode_rk45" => new("ode_smooth__", 3) { IsOld = true },
        "integrate_ode_bdf" or "integrate_ode_adams" => new("ode_stiff__", 3) { IsOld = true },
        "map_rect" => new("map_rect__", 4, IsRough: false),
        _ => null,
    };
}
