using System.Runtime.CompilerServices;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Permutation;

/// <summary>An estimate of the share of arrangements that reach the observed score.</summary>
/// <param name="P">The estimate; for a run that was stopped, a bound.</param>
/// <param name="RelativeVariance">Its variance over its square.</param>
/// <param name="Tried">How many arrangements were scored.</param>
internal readonly record struct TailEstimate(double P, double RelativeVariance, long Tried)
{
    /// <summary>The mean of independent runs. Its error is their own, or what their scatter shows if that is more.</summary>
    public static TailEstimate Pool(IReadOnlyList<TailEstimate> runs)
    {
        var mean = runs.Average(run => run.P);
        var stated = runs.Average(run => run.RelativeVariance * Math.Pow(run.P / mean, 2));
        var seen = runs.Sum(run => Math.Pow((run.P / mean) - 1, 2)) / (runs.Count - 1);
        return new(mean, Math.Max(stated, seen) / runs.Count, runs.Sum(run => run.Tried));
    }
}

/// <summary>
/// Adaptive multilevel splitting (Botev and Kroese 2008) over arrangements. The lower half of the walkers is replaced by copies of
/// the upper half, all move on above that level, and so on up to the observed score. Each level halves the chance.
/// </summary>
internal sealed class Splitting
{
    public const int WalkersOfRun = 512;

    private const int Scouts = WalkersOfRun / 8;
    private const int MostWalkers = 16 * WalkersOfRun;
    private const int MostTriesPerStep = 24;

    private readonly Landscape _landscape;
    private readonly RandomStream _random;
    private readonly Walkers _walkers;
    private readonly Height[] _heights;
    private readonly int[] _ancestors;
    private int _triesOfWalker;
    private long _tried;

    private Splitting(Landscape landscape, int walkers, RandomStream random)
    {
        _landscape = landscape;
        _random = random;
        _walkers = new(landscape, walkers, random);
        _heights = new Height[walkers];
        _ancestors = [.. Enumerable.Range(0, walkers)];
        _triesOfWalker = StepsOfLevel(landscape.Walk.Movable);
        _tried = walkers;
    }

    /// <summary>Estimates the chance, and stops where it falls below <paramref name="least"/>.</summary>
    public static TailEstimate Run(Landscape landscape, double least, RandomStream random, CancellationToken cancellation)
    {
        // The observed arrangement itself is in the tail. Walkers that claim far less than its share are stranded on a lower peak.
        var stranded = Math.Exp(-landscape.Walk.LogArrangements) / 4;
        for (var walkers = WalkersOfRun; ; walkers *= 4)
        {
            var estimate = new Splitting(landscape, walkers, random).Climb(Math.Max(least, stranded), cancellation);
            if (estimate.P >= stranded || stranded < least || walkers == MostWalkers)
            {
                return estimate;
            }
        }
    }

    /// <summary>A rough run, at an eighth of the cost.</summary>
    public static TailEstimate Scout(Landscape landscape, double least, RandomStream random, CancellationToken cancellation) =>
        new Splitting(landscape, Scouts, random).Climb(least, cancellation);

    /// <summary>A rough count of the operations of a run that goes all the way.</summary>
    public static double Work(int places, int terms) => 33.0 * WalkersOfRun * StepsOfLevel(places) * terms * (300 + (4 * places));

    // How many steps a walker should take at each level, to part from its copy.
    private static int StepsOfLevel(int movable) => 6 + (movable / 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TailEstimate Climb(double least, CancellationToken cancellation)
    {
        var (count, half) = (_heights.Length, _heights.Length / 2);
        var level = new Height(double.NegativeInfinity, 0, 0);
        var chance = 1.0;
        for (var levels = 0; ; levels++, chance /= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            Measure(level);
            if (chance < least)
            {
                return Estimate(chance, levels, arrived: _heights);
            }

            level = SplitAtMedian();
            if (level.Rung >= 0)
            {
                return Estimate(chance, levels, arrived: Array.FindAll(_heights, height => height.Rung >= 0));
            }

            for (var lower = 0; lower < half; lower++)
            {
                var (source, target) = (_heights[half + lower], _heights[lower].Walker);
                _walkers.Copy(source.Walker, target);
                _ancestors[target] = _ancestors[source.Walker];
                _heights[lower] = source with { Walker = target };
            }

            // The level's own rung is open only to walkers whose key is above the level's.
            var taken = 1L;
            foreach (var height in _heights)
            {
                var rung = height.Key > level.Key ? level.Rung : level.Rung + 1;
                taken += _walkers.Move(height.Walker, _landscape.Observed + (((2 * rung) - 1) * _landscape.Tolerance), _triesOfWalker, _random);
            }

            _tried += (long)count * _triesOfWalker;
            var wanted = StepsOfLevel(_landscape.Walk.Movable);
            _triesOfWalker = (int)Math.Min(MostTriesPerStep * wanted, 1 + ((long)wanted * count * _triesOfWalker / taken));
        }
    }

    // Keys are exponential, so that one which must lie above the level's is that plus a fresh one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Height level)
    {
        for (var walker = 0; walker < _heights.Length; walker++)
        {
            var rung = Math.Max(level.Rung, Math.Floor(((_walkers.Score(walker) - _landscape.Observed) / (2 * _landscape.Tolerance)) + 0.5));
            _heights[walker] = new(rung, (rung == level.Rung ? level.Key : 0) - Math.Log(1 - _random.NextDouble()), walker);
        }
    }

    // Hoare's selection puts the lower half first, and gives its highest. A full sort would take as long as the walking.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Height SplitAtMedian()
    {
        var (heights, middle) = (_heights, (_heights.Length / 2) - 1);
        for (int low = 0, high = heights.Length - 1; low < high;)
        {
            var (pivot, left, right) = (heights[middle], low, high);
            while (left <= right)
            {
                if (heights[left].IsBelow(pivot))
                {
                    left++;
                }
                else if (pivot.IsBelow(heights[right]))
                {
                    right--;
                }
                else
                {
                    (heights[left], heights[right]) = (heights[right], heights[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            (low, high) = (right < middle ? left : low, middle < left ? right : high);
        }

        return heights[middle];
    }

    // Walkers that mix perfectly leave a variance of one over their number at each level. Where they do not, few of the first walkers
    // have all the descendants, and the shares of those families give the variance (Chan and Lai 2013).
    private TailEstimate Estimate(double chance, int levels, Height[] arrived)
    {
        var share = (double)arrived.Length / _heights.Length;
        var families = new int[_heights.Length];
        Array.ForEach(arrived, height => families[_ancestors[height.Walker]]++);
        var ofFamilies = (families.Sum(size => size * size) / Math.Pow(arrived.Length, 2)) - (1.0 / _heights.Length);
        var ideal = (levels + ((1 - share) / share)) / _heights.Length;
        return new(chance * share, Math.Max(ideal, ofFamilies), _tried);
    }

    /// <summary>Where a walker stands.</summary>
    /// <param name="Rung">Its score less the observed one, in whole steps of twice the tolerance, so that rounding parts no ties.</param>
    /// <param name="Key">A random number that orders ties.</param>
    /// <param name="Walker">Its number.</param>
    private readonly record struct Height(double Rung, double Key, int Walker)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsBelow(Height other) => Rung < other.Rung || (Rung == other.Rung && Key < other.Key);
    }
}
