using System.Runtime.CompilerServices;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Partials;

/// <summary>A statistic of one feature.</summary>
internal enum Term
{
    /// <summary>The squared t statistic with the pooled variance.</summary>
    PooledSquare,

    /// <summary>The squared t statistic with each group's own variance.</summary>
    WelchSquare,

    /// <summary>N ln(1 + t^2 / v), the likelihood ratio.</summary>
    LikelihoodRatio,
}

/// <summary>The terms of the features that vary within groups, reduced to what their mean, maximum and autocovariances need.</summary>
internal sealed record TermSummand(Term Term, int Lag) : Summand<LaggedTerms>
{
    public override LaggedTerms Compute(PreparedBlock block, CancellationToken cancellation) => LaggedTerms.Of(Terms(block, Term), Lag);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Terms(PreparedBlock block, Term term)
    {
        block = block.WithSpread();
        var basis = block.Basis;
        var terms = new double[block.Count];
        for (var feature = 0; feature < terms.Length; feature++)
        {
            var effect = block.EffectSquares(feature);
            terms[feature] = term switch
            {
                Term.PooledSquare => effect * basis.ResidualDf / block.ResidualSquares(feature),
                Term.WelchSquare => effect * basis.EffectUnit * basis.EffectUnit / block.WelchVariance(feature),
                _ => basis.Width * Special.Log1P(effect / block.ResidualSquares(feature)),
            };
        }

        return terms;
    }
}

/// <summary>A run of terms u.</summary>
/// <param name="Features">How many.</param>
/// <param name="Sum">Their sum.</param>
/// <param name="Maximum">The largest.</param>
/// <param name="Products">For each lag l below the window's size, the sum of u_k u_(k+l).</param>
/// <param name="Head">The first terms, as many as the largest lag.</param>
/// <param name="Tail">As many of the last.</param>
internal sealed record LaggedTerms(int Features, double Sum, double Maximum, double[] Products, double[] Head, double[] Tail) : Sums(Features)
{
    public static LaggedTerms Of(double[] terms, int window)
    {
        var products = new double[window];
        for (var lag = 0; lag < Math.Min(window, terms.Length); lag++)
        {
            products[lag] = Vectors.Dot(terms.AsSpan(lag), terms);
        }

        var edge = Math.Min(window - 1, terms.Length);
        return new(terms.Length, Vectors.Sum(terms), terms.Length > 0 ? terms.Max() : 0, products, terms[..edge], terms[^edge..]);
    }

    public override Sums Merge(Sums next)
    {
        var right = (LaggedTerms)next;
        Vectors.AddScaled(right.Products, 1, Products);
        for (var back = 1; back <= Tail.Length; back++)
        {
            for (var ahead = 0; ahead < right.Head.Length && back + ahead < Products.Length; ahead++)
            {
                Products[back + ahead] += Tail[^back] * right.Head[ahead];
            }
        }

        double[] head = [.. Head, .. right.Head], tail = [.. Tail, .. right.Tail];
        var edge = Math.Min(Products.Length - 1, head.Length);
        return new LaggedTerms(Features + right.Features, Sum + right.Sum, Math.Max(Maximum, right.Maximum), Products, head[..edge], tail[^edge..]);
    }

    /// <summary>The sample autocovariance, with divisor p.</summary>
    public double Autocovariance(int lag)
    {
        var mean = Sum / Features;
        return lag >= Features
            ? 0
            : (Products[lag] - (mean * ((2 * Sum) - Vectors.Sum(Head.AsSpan(..lag)) - Vectors.Sum(Tail.AsSpan(^lag..))))
                + ((Features - lag) * mean * mean)) / Features;
    }

    /// <summary>What neighbours add to the long-run variance: twice the autocovariances under a Parzen window.</summary>
    public double NeighbourVariance()
    {
        var sum = 0.0;
        for (var lag = 1; lag < Products.Length; lag++)
        {
            var x = (double)lag / Products.Length;
            sum += 2 * (x < 0.5 ? 1 - (6 * x * x) + (6 * x * x * x) : 2 * Math.Pow(1 - x, 3)) * Autocovariance(lag);
        }

        return sum;
    }
}
