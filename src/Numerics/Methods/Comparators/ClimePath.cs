using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>
/// One column of CLIME (Cai, Liu and Luo 2011): the b of least |b|_1 with |Sb - e_j|_inf at most a bound. The parametric simplex
/// method lowers the bound from one, where b is zero; between breakpoints b is linear in it. A basis is k coefficients that are not
/// zero and k constraints that are tight, so a step costs k p + k^3 where a general solver's tableau has 4 p^2 entries.
/// </summary>
internal sealed class ClimePath(Matrix covariance, int column)
{
    private const double Rounding = 1e-9;

    private readonly List<Signed> _coefficients = [];
    private readonly List<Signed> _tight = [];
    private readonly List<double> _multipliers = [];

    // Minus S times the multipliers: the sign of each coefficient that is not zero, and within one for the others.
    private readonly double[] _subgradient = new double[covariance.Rows];
    private readonly double[] _level = new double[covariance.Rows];
    private readonly double[] _trend = new double[covariance.Rows];

    private LuFactors _basis = new(new(0, 0));
    private double[] _intercepts = [];
    private double[] _slopes = [];

    /// <summary>The breakpoint at which the current piece of the path ends.</summary>
    public double Bound { get; private set; } = 1;

    /// <summary>Goes to the first breakpoint at or below <paramref name="wanted"/>, unless the steps run out or no lower bound can be met.</summary>
    public void Descend(double wanted, int mostSteps)
    {
        var blocking = NextBreakpoint();
        for (var step = 0; step < mostSteps && Bound > wanted && Pivot(blocking); step++)
        {
            blocking = NextBreakpoint();
        }
    }

    /// <summary>The solution at a bound on the current piece, into zeros.</summary>
    public void Write(double bound, Span<double> solution)
    {
        for (var place = 0; place < _intercepts.Length; place++)
        {
            // The coefficient that ends a piece is zero there, not rounding.
            var value = _intercepts[place] + (bound * _slopes[place]);
            solution[_coefficients[place].Index] = Math.Abs(value) > Rounding * Math.Abs(_intercepts[place]) ? value : 0;
        }
    }

    // Lowers the bound until a constraint becomes tight, or a coefficient zero; the latter is given by its place, with sign zero.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Signed NextBreakpoint()
    {
        var basis = new Matrix(_tight.Count, _tight.Count);
        for (var row = 0; row < basis.Rows; row++)
        {
            for (var place = 0; place < basis.Columns; place++)
            {
                basis[row, place] = covariance[_tight[row].Index, _coefficients[place].Index];
            }
        }

        _basis = new(basis);
        _intercepts = _basis.Solve([.. _tight.Select(constraint => constraint.Index == column ? 1.0 : 0)]);
        _slopes = _basis.Solve([.. _tight.Select(constraint => (double)constraint.Sign)]);
        Combine(_coefficients, _intercepts, _level);
        Combine(_coefficients, _slopes, _trend);
        _level[column] -= 1;
        _tight.ForEach(constraint => _level[constraint.Index] = 0);

        var next = 0.0;
        var blocking = default(Signed);
        for (var row = 0; row < _level.Length; row++)
        {
            var sign = _level[row] > 0 ? 1 : -1;
            var closing = 1 - (sign * _trend[row]);
            if (closing > Rounding && sign * _level[row] > next * closing)
            {
                next = sign * _level[row] / closing;
                blocking = new(row, sign);
            }
        }

        for (var place = 0; place < _slopes.Length; place++)
        {
            if (_coefficients[place].Sign * _slopes[place] > 0 && -_intercepts[place] / _slopes[place] > next)
            {
                next = -_intercepts[place] / _slopes[place];
                blocking = new(place, 0);
            }
        }

        Bound = Math.Min(Bound, next);
        return blocking;
    }

    // The dual step: the multipliers move until one is zero or another coefficient may enter. If nothing stops them, the problem is infeasible.
    private bool Pivot(Signed blocking)
    {
        var isConstraint = blocking.Sign != 0;
        double[] right = isConstraint
            ? [.. _coefficients.Select(coefficient => -blocking.Sign * covariance[blocking.Index, coefficient.Index])]
            : [.. _coefficients.Select((coefficient, place) => place == blocking.Index ? coefficient.Sign : 0.0)];
        double[] rates = [.. _basis.SolveTransposed(right), .. isConstraint ? [blocking.Sign] : Array.Empty<double>()];
        List<Signed> moving = [.. _tight, .. isConstraint ? [blocking] : Array.Empty<Signed>()];
        var fall = _level;
        Combine(moving, rates, fall);
        for (var place = 0; place < _coefficients.Count; place++)
        {
            fall[_coefficients[place].Index] = isConstraint || place != blocking.Index ? 0 : _coefficients[place].Sign;
        }

        var (length, stop) = RatioTest(moving, rates, fall);
        if (double.IsPositiveInfinity(length))
        {
            return false;
        }

        if (isConstraint)
        {
            _tight.Add(blocking);
            _multipliers.Add(0);
        }
        else
        {
            _coefficients.RemoveAt(blocking.Index);
        }

        Vectors.AddScaled(fall, -length, _subgradient);
        for (var place = 0; place < rates.Length; place++)
        {
            _multipliers[place] += length * rates[place];
        }

        if (stop.Sign != 0)
        {
            _coefficients.Add(stop);
        }
        else
        {
            _tight.RemoveAt(stop.Index);
            _multipliers.RemoveAt(stop.Index);
        }

        return true;
    }

    // Gives the coefficient that enters, or with sign zero the place of the constraint that is released.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Length, Signed Stop) RatioTest(List<Signed> moving, double[] rates, double[] fall)
    {
        var size = moving.Zip(rates, (constraint, rate) => Math.Abs(rate) * Deviation(constraint.Index)).Sum();
        var length = double.PositiveInfinity;
        var stop = default(Signed);
        for (var row = 0; row < fall.Length; row++)
        {
            var sign = fall[row] > 0 ? -1 : 1;
            var room = Math.Max(0, 1 - (sign * _subgradient[row]));
            if (room < length * Math.Abs(fall[row]) && Math.Abs(fall[row]) > Rounding * size * Deviation(row))
            {
                length = room / Math.Abs(fall[row]);
                stop = new(row, sign);
            }
        }

        for (var place = 0; place < _tight.Count; place++)
        {
            var shrinking = -_tight[place].Sign * rates[place];
            if (shrinking * Deviation(_tight[place].Index) > Rounding * size && Math.Abs(_multipliers[place]) < length * shrinking)
            {
                length = Math.Abs(_multipliers[place]) / shrinking;
                stop = new(place, 0);
            }
        }

        return (length, stop);
    }

    private double Deviation(int feature) => Math.Sqrt(covariance[feature, feature]);

    private void Combine(List<Signed> rows, double[] weights, double[] sum)
    {
        Array.Clear(sum);
        for (var place = 0; place < weights.Length; place++)
        {
            Vectors.AddScaled(covariance.Row(rows[place].Index), weights[place], sum);
        }
    }

    private readonly record struct Signed(int Index, int Sign);
}
