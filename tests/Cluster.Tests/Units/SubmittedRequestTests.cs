using System.Text;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Cluster.Tests.Units;

public sealed class SubmittedRequestTests
{
    private static readonly RequestJson Json = new(maxReplicates: 100);

    [Fact]
    public void Members_keep_their_order_and_repeats_while_each_name_is_sent_once()
    {
        string[][] members = [["TP53", "é\"", "TP53"], [], ["MDM2", "", "TP53", "tp53"]];
        var request = new ScreenRequest { Sets = [.. members.Select((names, set) => new GeneSet { Name = $"set{set}", Members = names })] };

        var (first, second) = (RequestJson.WriteSubmitted(request), RequestJson.WriteSubmitted(request));

        Assert.Equal(first, second);
        Assert.Equal(1, first.AsSpan().Count("TP53"u8));
        Assert.Equal(members, MembersOf(Json.ReadSubmitted(first)));
    }

    [Fact]
    public void Permutations_may_be_auto_and_a_request_without_that_stays_readable_by_the_last_release()
    {
        var request = (EnrichRequest)Json.ReadSubmitted("""{"kind":"enrich","permutations":"auto"}"""u8);

        Assert.Equal((0, true), (request.Permutations, request.AutoPermutations));
        Assert.True(((EnrichRequest)RequestJson.ReadAccepted(RequestJson.WriteSubmitted(request))).AutoPermutations);
        Assert.Equal(0, RequestJson.WriteSubmitted(new TestRequest { Permutations = 9 }).AsSpan().Count("auto"u8));
        Assert.Throws<InputException>(() => Json.ReadSubmitted("""{"kind":"test","permutations":"many"}"""u8));
    }

    // This is how format version 1 stores the sets of an open job.
    [Fact]
    public void A_stored_screen_opens_even_over_a_later_limit()
    {
        var stored = """
            {"kind":"screen","permutations":999,"sets":[
              {"name":"a","description":"","members":{"new":["x","y"],"numbers":"AAAAAAEAAAA="}},
              {"name":"b","description":"","members":{"new":["z"],"numbers":"AgAAAAAAAAA="}}]}
            """u8.ToArray();

        Assert.Equal([["x", "y"], ["z", "x"]], MembersOf(RequestJson.ReadAccepted(stored)));
        Assert.Contains("MaxReplicates", Assert.Throws<InputException>(() => Json.ReadSubmitted(stored)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""["x"]""")]
    [InlineData("""{"new":["x"],"numbers":"AQAAAA=="}""")]
    [InlineData("""{"new":["x"],"numbers":"/////w=="}""")]
    [InlineData("""{"new":[],"numbers":"AAAAAA=="}""")]
    [InlineData("""{"new":["x"],"numbers":"AAA="}""")]
    [InlineData("""{"new":["x"],"numbers":"?"}""")]
    [InlineData("""{"new":[null],"numbers":""}""")]
    [InlineData("""{"new":["x"]}""")]
    public void Members_that_are_numbered_wrongly_are_refused(string members)
    {
        var request = Encoding.UTF8.GetBytes($$"""{"kind":"screen","sets":[{"name":"a","members":{{members}}}]}""");

        Assert.Contains("sets[0].members: its members are not numbered", Assert.Throws<InputException>(() => Json.ReadSubmitted(request)).Message, StringComparison.Ordinal);
    }

    private static string[][] MembersOf(AnalysisRequest request) => [.. ((ScreenRequest)request).Sets.Select(set => set.Members.ToArray())];
}
