namespace Widemean.Numerics.Distributions;

/// <summary>The distribution that a method takes its statistic to have under the null hypothesis.</summary>
internal abstract record NullLaw
{
    /// <summary>A typical step of the statistic, against which rounding is judged where the statistic itself is near zero.</summary>
    public virtual double Unit => 1;

    /// <summary>Whether the p-value follows from the statistic alone, so that its law can be drawn.</summary>
    public virtual bool HasDensity => true;

    /// <summary>The natural logarithm of the chance of a statistic above <paramref name="statistic"/>.</summary>
    public abstract double LogTail(double statistic);

    /// <summary>A number that grows with the evidence against the null hypothesis.</summary>
    public virtual double Extremity(double statistic) => statistic;

    /// <summary>The natural logarithm of the p-value.</summary>
    public virtual double LogP(double statistic) => LogTail(statistic);

    /// <summary>The natural logarithm of twice the smaller tail.</summary>
    public double LogTwoSidedP(double statistic)
    {
        var upper = LogTail(statistic);
        return Math.Log(2) + Math.Min(upper, Special.LogOneMinusExp(upper));
    }
}

internal sealed record NormalLaw(bool TwoSided = false) : NullLaw
{
    public static NormalLaw Upper { get; } = new();

    public override double LogTail(double statistic) => LogTails.Normal(statistic);

    public override double Extremity(double statistic) => TwoSided ? Math.Abs(statistic) : statistic;

    public override double LogP(double statistic) => TwoSided ? LogTails.ChiSquare(statistic * statistic, 1) : LogTail(statistic);
}

/// <summary>A normal law about zero with any spread.</summary>
internal sealed record ScaledNormalLaw(double Deviation) : NullLaw
{
    public override double Unit => Deviation;

    public override double LogTail(double statistic) => LogTails.Normal(statistic / Deviation);
}

/// <summary>Shift + Scale chi-square(DegreesOfFreedom).</summary>
internal sealed record ChiSquareLaw(double DegreesOfFreedom, double Scale, double Shift = 0) : NullLaw
{
    public override double Unit => Scale;

    public override double LogTail(double statistic) => LogTails.ChiSquare((statistic - Shift) / Scale, DegreesOfFreedom);
}

internal sealed record FLaw(double NumeratorDf, double DenominatorDf) : NullLaw
{
    public override double LogTail(double statistic) => LogTails.F(statistic, NumeratorDf, DenominatorDf);
}

internal sealed record MixtureLaw(IReadOnlyList<double> Weights) : NullLaw
{
    public override double Unit => Weights[0];

    public override double LogTail(double statistic) => ChiSquareMixture.LogTail(Weights, statistic);
}

/// <summary>The limit of the largest of many chi-square(1) variables (Cai, Liu and Xia 2014).</summary>
internal sealed record MaximumLaw(int Features) : NullLaw
{
    public override double LogTail(double statistic)
    {
        var logRate = -(statistic - (2 * Math.Log(Features)) + Math.Log(Math.Log(Features)) + Math.Log(Math.PI)) / 2;
        return logRate < -40 ? logRate : Special.LogOneMinusExp(-Math.Exp(logRate));
    }
}

/// <summary>The law of a sample, which holds the observed statistic too. A tie counts as reaching it.</summary>
internal sealed record SampledLaw(double[] Ascending) : NullLaw
{
    public static SampledLaw Of(double[] sample)
    {
        Array.Sort(sample);
        return new(sample);
    }

    public double Tail(double statistic)
    {
        var below = 0;
        for (var beyond = Ascending.Length; below < beyond;)
        {
            var middle = (below + beyond) / 2;
            (below, beyond) = Ascending[middle] < statistic ? (middle + 1, beyond) : (below, middle);
        }

        return (double)(Ascending.Length - below) / Ascending.Length;
    }

    public override double LogTail(double statistic) => Math.Log(Tail(statistic));
}
