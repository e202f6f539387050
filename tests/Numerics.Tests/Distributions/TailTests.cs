using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Tests.Distributions;

/// <summary>The literal values are natural logarithms from mpmath at 60 digits.</summary>
public class TailTests
{
    [Theory]
    [InlineData(-8, -6.2209605742717861e-16)]
    [InlineData(-1, -0.17275377902344989)]
    [InlineData(0, -0.69314718055994531)]
    [InlineData(0.5, -1.1759117615936186)]
    [InlineData(1.9, -3.5502813255421346)]
    [InlineData(6, -20.736768949974706)]
    [InlineData(37, -689.03058557689059)]
    [InlineData(200, -20006.21728089819)]
    public void Normal_tails_keep_twelve_digits(double z, double expected) => Close.Relative(expected, LogTails.Normal(z), 1e-12);

    [Theory]
    [InlineData(0.001, 0.05, -1.8233978567173055)]
    [InlineData(3, 0.05, -5.9584156039916415)]
    [InlineData(1, 1, -1.1478744644493182)]
    [InlineData(5, 6.5, -0.50435762312877284)]
    [InlineData(24.5, 6.5, -7.3637351085404302)]
    [InlineData(1400, 3, -696.6029640728608)]
    [InlineData(1e5, 20, -49915.423642907788)]
    [InlineData(990, 1000, -0.53966047021710682)]
    [InlineData(1_009_000, 1e6, -22.922433242196891)]
    [InlineData(100_010_000, 1e8, -1.4281888569756619)]
    public void Chi_square_tails_keep_eleven_digits(double x, double df, double expected) => Close.Relative(expected, LogTails.ChiSquare(x, df), 1e-11);

    [Fact]
    public void A_chi_square_of_huge_degree_is_normal() => Close.Relative(LogTails.Normal(3), LogTails.ChiSquare(1e16 + (3 * Math.Sqrt(2e16)), 1e16), 1e-6);

    [Theory]
    [InlineData(0.2, 3, 7, -0.11298063554136195)]
    [InlineData(4, 1, 15, -2.7497318261752056)]
    [InlineData(1e12, 1, 70, -820.742015868981)]
    [InlineData(30, 6.5, 140.2, -53.621282981881533)]
    public void F_tails_keep_twelve_digits(double x, double numerator, double denominator, double expected) =>
        Close.Relative(expected, LogTails.F(x, numerator, denominator), 1e-12);

    [Fact]
    public void Trigamma_has_its_known_values()
    {
        Close.Relative(Math.PI * Math.PI / 2, Special.Trigamma(0.5), 1e-14);
        Close.Relative((Math.PI * Math.PI / 6) - Enumerable.Range(1, 29).Sum(k => 1.0 / (k * k)), Special.Trigamma(30), 1e-13);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(40)]
    public void A_mixture_of_equal_weights_is_a_chi_square(int count)
    {
        foreach (var x in new[] { 1e-9, 0.01, 1, 10, 100, 1400, 1e5, 1e9, 1e15 })
        {
            Close.LogP(LogTails.ChiSquare(x, count), ChiSquareMixture.LogTail([.. Enumerable.Repeat(0.03, count)], 0.03 * x), 1e-8);
        }
    }

    // With each weight twice, the sum is one of exponentials, whose tail has a closed form.
    [Fact]
    public void Mixture_tails_equal_the_closed_form()
    {
        double[] weights = [1, 0.5, 0.11, 1e-4];
        foreach (var x in new[] { 0.1, 2, 30, 1400, 1e6 })
        {
            var expected = Math.Log(weights.Sum(weight => Residue(weights, weight) * Math.Exp((x / 2) - (x / (2 * weight))))) - (x / 2);
            Close.LogP(expected, ChiSquareMixture.LogTail([.. weights, .. weights], x), 1e-8);
        }
    }

    [Theory]
    [InlineData(new[] { 1, -1.0 })]
    [InlineData(new[] { 0.7, 0.2, -0.1, -0.3, -0.35 })]
    [InlineData(new[] { 5, 2, 1, -1e-4 })]
    [InlineData(new[] { 1e-3, -0.2, -0.3, -0.4, -0.5, -0.6, -0.7, -0.8, -0.9, -1, -1.1, -1.2, -1.3, -1.4 })]
    public void The_sign_of_a_quadratic_form_equals_the_closed_form(double[] weights)
    {
        var order = 2 * weights.Length;
        var rotation = Study.Gaussian(1, order, order).QR().Q;
        var form = rotation * Matrix<double>.Build.DenseOfDiagonalArray([.. weights, .. weights]) * rotation.Transpose();

        var actual = new QuadraticFormSign(Tridiagonal.Of(new(order, order, form.ToRowMajorArray())), 0, 0).LogTail();
        Close.LogP(Math.Log(weights.Where(weight => weight > 0).Sum(weight => Residue(weights, weight))), actual, 1e-8);
    }

    // Many equal weights make the integrand oscillate and its square root wind; with two values of them the answer is an F tail.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 2000)]
    [InlineData(3, 70)]
    [InlineData(300, 2)]
    [InlineData(400, 400)]
    public void The_sign_of_two_chi_squares_is_an_F_tail(int positive, int negative)
    {
        foreach (var ratio in new[] { 1e-6, 0.3, 1, 1.5, 20, 1e4, 1e20 })
        {
            double[] plus = [.. Enumerable.Repeat(1 / ratio / positive, positive)], all = [.. plus, .. Enumerable.Repeat(-1.0 / negative, negative)];
            var expected = LogTails.F(ratio, positive, negative);
            Close.LogP(expected, new QuadraticFormSign(new(all, new double[all.Length]), 0, 0).LogTail(), 1e-8);
            Close.LogP(expected, new QuadraticFormSign(new(plus, new double[positive]), negative, 1.0 / negative).LogTail(), 1e-8);
        }
    }

    [Fact]
    public void Moderate_F_tails_agree_with_Math_NET() => Close.Relative(Math.Log(FisherSnedecor.CDF(30_000, 2000, 1 / 1.1)), LogTails.F(1.1, 2000, 30_000), 1e-8);

    private static double Residue(double[] weights, double own) => weights.Where(other => other != own).Aggregate(1.0, (product, other) => product * own / (own - other));
}
