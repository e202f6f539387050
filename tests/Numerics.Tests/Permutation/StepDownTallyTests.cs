using Widemean.Numerics.Designs;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Screening;

namespace Widemean.Numerics.Tests.Permutation;

public class StepDownTallyTests
{
    private const int Genes = 60;
    private const int Shuffles = 150;

    // Every threshold lies a hair from some score, its own set's or another's, where single precision cannot decide.
    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(2, true)]
    public void Counts_equal_those_of_plain_scores_where_the_bounds_leave_doubt(int groups, bool movesNuisance)
    {
        var design = Design.OfGroups([.. Enumerable.Repeat(6, groups)]);
        var basis = Basis.Of(design);
        double[] covariate = [.. Enumerable.Range(0, basis.Width).Select(place => (place % 2 == 0 ? 1 : -1) / Math.Sqrt(basis.Width))];
        var relabelling = new Relabelling(basis, movesNuisance ? [covariate] : []);
        var directions = relabelling.Directions(Arrangements.Of(design, Shuffles, 1), 0, Shuffles);
        var terms = new Matrix(Genes, basis.Tested, Study.Gaussian(3, Genes, basis.Tested).ToRowMajorArray());
        var random = new Random(5);
        int[][] sets = [.. Enumerable.Range(0, 200).Select(_ => Enumerable.Range(0, 8).Select(_ => random.Next(Genes)).Distinct().Order().ToArray())];
        var traces = Array.ConvertAll(sets, set => set.Sum(gene => Vectors.Dot(terms.Row(gene), terms.Row(gene))));
        double[][] plain = [.. sets.Select((set, place) => relabelling.Combine(
            Enumerable.Range(0, directions.Rows).Select(row => set.Sum(gene => Math.Pow(Vectors.Dot(terms.Row(gene), directions.Row(row)), 2))).ToArray(),
            traces[place]).ToArray())];
        var thresholds = Enumerable.Range(0, sets.Length).Select(set =>
        {
            var shuffle = random.Next(Shuffles);
            return plain.Take(1 + random.Next(set + 1)).Max(scores => scores[shuffle]) * (1 + (set % 2 == 0 ? 1e-10 : -1e-10));
        }).Order().ToArray();
        var tally = new StepDownTally(Array.ConvertAll(thresholds, threshold => new SetStandard(threshold, Centre: 1, Scale: 2, Trace: 0)), Shuffles);
        var panel = new GenePanel(new(design), Collapse.Mean, [], null, new int[Genes + 1], [], sets);

        using var scores = new ArrangedScores(
            panel, traces, picked => terms.AsRows() with { Count = picked.Length, Picked = picked }, relabelling, directions, CancellationToken.None);
        for (var set = 0; set < sets.Length; set++)
        {
            tally.Add(set, scores);
        }

        Assert.Equal(
            thresholds.SelectMany((threshold, set) => new[]
            {
                plain[set].Count(score => score >= threshold),
                Enumerable.Range(0, Shuffles).Count(shuffle => plain.Take(set + 1).Any(weaker => weaker[shuffle] >= threshold)),
            }),
            tally.Counts);
    }
}
