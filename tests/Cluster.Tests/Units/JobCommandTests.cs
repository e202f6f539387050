using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Silo.Page;

namespace Widemean.Cluster.Tests.Units;

public sealed class JobCommandTests
{
    [Fact]
    public void A_request_is_shown_as_its_command_without_the_defaults()
    {
        var request = new EnrichRequest
        {
            Figures = true,
            Rank = SetRanking.Direction,
            Matching = new() { MinSize = 15, Aliases = true },
            Comparison = new() { CompareEach = [["a,1", "b"], ["c", "b"]], Where = ["hours=77", "sex=f"], Design = "~ age + group" },
        };

        Assert.Equal(
            "widemean enrich dataset:flu --sets SETS.gmt --aliases --min-size 15 --rank direction --compare '\"a,1\",b' --compare c,b " +
            "--design '~ age + group' --where hours=77 --where sex=f --cluster HOST:PORT",
            JobCommand.Of(RequestOutline.Of(request), "flu").Text);
    }

    [Fact]
    public void Far_tails_are_two_words() => Assert.Contains(
        " --permutations auto ", JobCommand.Of(RequestOutline.Of(new TestRequest { AutoPermutations = true }), "flu").Text, StringComparison.Ordinal);

    [Fact]
    public void Another_kind_is_shown_as_a_list_of_settings()
    {
        var text = JobCommand.Of(RequestOutline.Of(new CalibrationRequest { Replicates = 70 }), "flu").Text;

        Assert.Contains("replicates 70", text, StringComparison.Ordinal);
        Assert.DoesNotContain('{', text);
    }
}
