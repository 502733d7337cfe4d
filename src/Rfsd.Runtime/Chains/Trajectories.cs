using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Chains;

/// <summary>
/// One Hamiltonian transition of every point of a cloud, in place, with one chain in each lane. The chains share the number of
/// leapfrog steps. Each takes its own step size, from a third of the largest to all of it, so that no period can resonate.
/// </summary>
internal sealed class Trajectories(Density density, Cloud cloud, Whitening whitening, double stepSize, int leapfrogs, int seed)
    : ChunkedWork(new RowChunks(cloud.Count, Density.Batch).Count, 0)
{
    // Stan's limit on the growth of the energy.
    private const double DivergentEnergy = 1000;

    /// <summary>Each chain's chance of moving.</summary>
    public double[] Acceptance { get; } = new double[cloud.Count];

    public bool[] Moved { get; } = new bool[cloud.Count];

    public bool[] Diverged { get; } = new bool[cloud.Count];

    protected override void Compute<T>(int chunk, Span<double> result, Scratch scratch)
    {
        (int start, int end) = new RowChunks(cloud.Count, Density.Batch)[chunk];
        int dimension = cloud.Dimension;
        int blocks = Blocks.Padded(end - start, T.Count) / T.Count;
        Range numbers = (start * dimension)..(end * dimension);
        Random random = Randomness.Stream(seed, RandomPurpose.Trajectories, chunk);

        State<T> state = new(blocks, dimension, ref scratch);
        Span<double> rows = scratch.Take<double>((end - start) * dimension);
        foreach (ref double momentum in rows) momentum = random.Gaussian();
        Transpose.LoadAll(rows, state.Momenta, dimension);
        for (int k = 0; k < end - start; k++) rows[k] = stepSize * (1 + 2 * random.NextDouble()) / 3;
        Transpose.LoadAll(rows[..(end - start)], state.Steps, 1);
        Transpose.LoadAll(cloud.Points.AsSpan(numbers), state.Points, dimension);
        Transpose.LoadAll(cloud.Scores.AsSpan(numbers), state.Scores, dimension);

        Span<T> before = scratch.Take<T>(blocks);
        Span<T> after = scratch.Take<T>(blocks);
        Span<T> logs = scratch.Take<T>(blocks);
        state.KineticEnergies(before);
        Integrate(state, scratch);
        state.KineticEnergies(after);
        density.Logs<T>(state.Points, logs, scratch);

        for (int row = start; row < end; row++)
        {
            int k = row - start;
            double growth = cloud.Logs[row] - logs.Numbers()[k] + after.Numbers()[k] - before.Numbers()[k];
            Diverged[row] = !double.IsFinite(growth) || growth > DivergentEnergy;
            Acceptance[row] = Diverged[row] ? 0 : Math.Min(1, Math.Exp(-growth));
            Moved[row] = random.NextDouble() < Acceptance[row];
            if (Moved[row]) cloud.Logs[row] = logs.Numbers()[k];
        }

        StoreMoved<T>(state.Points, cloud.Points, start, rows);
        StoreMoved<T>(state.Scores, cloud.Scores, start, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Integrate<T>(State<T> state, Scratch scratch)
        where T : unmanaged, ILanes<T>
    {
        state.Kick(0.5, whitening);
        for (int step = 1; step <= leapfrogs; step++)
        {
            state.Drift(whitening);
            density.Scores<T>(state.Points, state.Scores, scratch);
            state.Kick(step == leapfrogs ? 0.5 : 1, whitening);
        }
    }

    private void StoreMoved<T>(ReadOnlySpan<T> blocks, double[] target, int start, Span<double> rows)
        where T : unmanaged, ILanes<T>
    {
        int dimension = cloud.Dimension;
        Transpose.StoreAll(blocks, rows, dimension);
        for (int k = 0; k < rows.Length / dimension; k++)
        {
            if (Moved[start + k]) rows.Slice(k * dimension, dimension).CopyTo(target.Row(start + k, dimension));
        }
    }

    // The momenta are in white coordinates, and the points and scores in the model's.
    private readonly ref struct State<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly Span<T> force, spare;

        public State(int blocks, int dimension, ref Scratch scratch)
        {
            Points = scratch.Take<T>(blocks * dimension);
            Scores = scratch.Take<T>(blocks * dimension);
            Momenta = scratch.Take<T>(blocks * dimension);
            Steps = scratch.Take<T>(blocks);
            force = scratch.Take<T>(dimension);
            spare = scratch.Take<T>(dimension);
        }

        public Span<T> Points { get; }

        public Span<T> Scores { get; }

        public Span<T> Momenta { get; }

        public Span<T> Steps { get; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Kick(double share, Whitening whitening)
        {
            for (int block = 0; block < Steps.Length; block++)
            {
                Block(Scores, block).CopyTo(force);
                whitening.Score(force, spare);
                Span<T> momentum = Block(Momenta, block);
                T length = share * Steps[block];
                for (int d = 0; d < momentum.Length; d++) momentum[d] = T.Fma(length, force[d], momentum[d]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Drift(Whitening whitening)
        {
            for (int block = 0; block < Steps.Length; block++)
                whitening.Move(Block(Points, block), Steps[block], Block(Momenta, block), spare);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void KineticEnergies(Span<T> energies)
        {
            energies.Clear();
            for (int block = 0; block < Steps.Length; block++)
            {
                foreach (T momentum in Block(Momenta, block)) energies[block] = T.Fma(0.5 * momentum, momentum, energies[block]);
            }
        }

        private Span<T> Block(Span<T> blocks, int block) => blocks.Slice(block * force.Length, force.Length);
    }
}
