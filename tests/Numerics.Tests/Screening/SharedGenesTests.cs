using System.Text.Json;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Tests.Screening;

public class SharedGenesTests
{
    // Alone, a set's genes are prepared for it; among many that overlap, they are picked from those that were prepared for all.
    [Fact]
    public void A_set_has_the_same_result_alone_and_among_overlapping_ones()
    {
        var study = Study.Random(2, 1100, [9, 10], effect: 0.3);
        Range[] sets = [.. Enumerable.Range(0, 48).Select(set => (22 * set)..((22 * set) + 50))];
        var methods = MethodCatalog.Select(["all"], Design.OfGroups(9, 10)).Select(method => method.Id).ToList();
        Assert.True(methods.Count > 15);

        foreach (var method in methods)
        {
            var among = study.Run(study.Screen(sets) with { Method = method }).Sets.Single(set => set.Set == sets[23].ToString());
            var alone = study.Run(study.Screen([sets[23]]) with { Method = method }).Sets.Single();

            Assert.Equal(JsonSerializer.Serialize(alone with { Log10Fdr = 0 }), JsonSerializer.Serialize(among with { Log10Fdr = 0 }));
        }
    }
}
