using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Features;
using Rfsd.Passes;
using Rfsd.Screening;
using Rfsd.Simd;
using static Rfsd.Testing.TestFeatures;

namespace Rfsd.Testing;

/// <summary>The default test's one pass over the scores. Each chunk is one block of draws.</summary>
internal sealed class BlockSumWork(Draws draws, TestFeatures features, BlockLayout layout, CancellationToken cancellation)
    : ChunkedWork(layout.Count, LaneSums(features) + 2 * features.ProductSize * features.ProductSize)
{
    private readonly FeatureFamilies families = new(features, layout.Count);

    public static FeatureFamilies Sum(Draws draws, TestFeatures features, BlockLayout layout, Execution execution)
    {
        BlockSumWork work = new(draws, features, layout, execution.Cancellation);
        work.Run(execution, draws.Source.IsThreadSafe);
        return work.families.Finish() ? work.families : throw draws.Overflow();
    }

    // The joint, axis, score and scale features of each coordinate, the screened pairs, and the weight.
    private static int LaneSums(TestFeatures features) => FirstPair(features) + features.Pairs.Count + 1;

    private static int FirstPair(TestFeatures features) => (JointCount + AxisCount + 2) * features.Dimension;

    protected override void Compute<T>(int chunk, Span<double> result, Scratch scratch)
    {
        OuterProducts<T> products = new(2 * features.ProductSize, features.ProductSize, ref scratch);
        Sink<T> sink = new()
        {
            Features = features,
            Products = products,
            Sums = scratch.Zeros<T>(LaneSums(features)),
            Standard = scratch.Take<T>(features.Dimension),
            Sizes = scratch.Take<T>(JointCount),
            State = scratch.Take<T>(JointCount),
        };
        draws.Stream<T, Sink<T>>(sink, layout[chunk], scratch, cancellation);
        Blocks.AddUpLanes<T>(sink.Sums, result);
        products.CopyTo(result[sink.Sums.Length..]);
    }

    protected override void Merge(int chunk, ReadOnlySpan<double> result)
    {
        int size = features.Dimension, square = features.ProductSize * features.ProductSize, weight = LaneSums(features) - 1;
        families.Joint.SetBlock(chunk, result[..(JointCount * size)]);
        families.Axis.SetBlock(chunk, result.Slice(JointCount * size, AxisCount * size));
        int pairs = FirstPair(features);
        families.Score.SetBlock(chunk, result.Slice(pairs - 2 * size, size));
        families.SetProducts(chunk, result.Slice(pairs - size, size), result.Slice(weight + 1, square), result[^square..], result[weight]);
        if (chunk >= features.Pairs.FirstBlock) families.Pairs.SetBlock(chunk, result[pairs..weight]);
    }

    private ref struct Sink<T> : IBlockSink<T>
        where T : unmanaged, ILanes<T>
    {
        public TestFeatures Features;
        public OuterProducts<T> Products;
        public Span<T> Sums, Standard, Sizes, State;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public readonly void Add(int row, ReadOnlySpan<T> point, Span<T> score, in T weight)
        {
            for (int d = 0; d < point.Length; d++)
            {
                Standard[d] = (point[d] - Features.Mean[d]) * (1 / Features.Deviations[d]);
                score[d] *= Features.Deviations[d];
            }

            Features.JointShape.Evaluate<T>(Standard, Features.JointLocations, Sizes, State);
            for (int m = 0; m < JointCount; m++) Sizes[m] = weight * T.Exp(Sizes[m] - Features.JointShift);
            SteinTerms.Add<T, ImqShape>(Standard, score, Features.JointLocations, Sizes, State, Sums);
            AddAlongAxes(score, weight);
            AddProducts(score, weight);
            if (Features.Pairs.Count > 0) AddPairs(score, weight);
            Sums[^1] += weight;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private readonly void AddAlongAxes(ReadOnlySpan<T> score, T weight)
        {
            Span<T> axis = Sums[(JointCount * score.Length)..], linear = axis[(AxisCount * score.Length)..];
            for (int d = 0; d < score.Length; d++)
            {
                T y = Standard[d], s = score[d];
                for (int k = d * AxisCount; k < (d + 1) * AxisCount; k++)
                {
                    // The Stein operator on (1 + u²/4)^−2.
                    T u = y - Features.AxisLocations[k], inverse = 1 / T.Fma(0.25 * u, u, 1);
                    axis[k] = T.Fma(weight * inverse * inverse, T.Fnma(u, inverse, s), axis[k]);
                }

                linear[d] = T.Fma(weight, s, linear[d]);
                linear[score.Length + d] = T.Fma(weight, T.Fma(s, y, 1), linear[score.Length + d]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private readonly void AddProducts(ReadOnlySpan<T> score, T weight)
        {
            int size = Products.Columns;
            Project(score, Products.Left[..size]);
            Project(Standard, Products.Right[..size]);
            for (int k = 0; k < size; k++)
            {
                Products.Left[k] *= weight;
                Products.Left[size + k] = weight * Products.Right[k];
            }

            Products.Add();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private readonly void AddPairs(ReadOnlySpan<T> score, T weight)
        {
            Span<T> sums = Sums[FirstPair(Features)..];
            (int Score, int Point)[] pairs = Features.Pairs.Chosen;
            for (int k = 0; k < pairs.Length; k++) sums[k] = T.Fma(weight * score[pairs[k].Score], Standard[pairs[k].Point], sums[k]);
        }

        private readonly void Project(ReadOnlySpan<T> block, Span<T> projection)
        {
            if (Features.Directions is null)
            {
                block.CopyTo(projection);
                return;
            }

            MatrixProduct.Set(Features.Directions, block.Length, 1, block, projection);
        }
    }
}
