using Widemean.Contracts;

namespace Widemean.Cluster.Tests.InProcess;

public sealed class SharedPartTests
{
    private const int Silos = 2;
    private const int Stages = 2;

    private static readonly string[] Screen = ["screen", .. Tool.FluAt77Hours, "--sets", Locations.Flu("go_bp.gmt"), "--permutations", "20000"];

    private int _deliveries;

    [Fact]
    public async Task The_sets_of_a_stage_go_to_a_silo_once_whatever_its_threads()
    {
        await SameAsync(call => Interlocked.Add(ref _deliveries, CarriesPart(call) ? 1 : 0));

        Assert.Equal(Silos * Stages, _deliveries);
    }

    [Fact]
    public async Task A_delivery_that_fails_is_repeated()
    {
        await SameAsync(call =>
        {
            if (CarriesPart(call) && Interlocked.Increment(ref _deliveries) <= Silos)
            {
                throw new TimeoutException();
            }
        });

        Assert.True(_deliveries > Silos);
    }

    [Fact]
    public async Task A_silo_that_dropped_a_stage_gets_it_again()
    {
        await SameAsync(call =>
        {
            Interlocked.Add(ref _deliveries, CarriesPart(call) ? 1 : 0);
            if (call.MethodName == nameof(ISetBatchGrain.KeepAsync))
            {
                call.Request.SetArgument(1, "another stage");
            }
        });

        Assert.True(_deliveries > Silos * Stages);
    }

    private static bool CarriesPart(IIncomingGrainCallContext call) =>
        call.Grain is ISetBatchGrain && Enumerable.Range(0, call.Request.GetArgumentCount()).Any(place => call.Request.GetArgument(place) is Packet);

    private static Task SameAsync(Action<IIncomingGrainCallContext> beforeCall) =>
        new TestSilos { Count = Silos, Options = new() { Threads = 4 }, BeforeCall = beforeCall }.RunAsync(async silos =>
            Assert.Equal((await Tool.RunAsync(Screen)).Succeeded().Out, (await Tool.RunAsync([.. Screen, "--cluster", silos.Gateways])).Succeeded().Out));
}
