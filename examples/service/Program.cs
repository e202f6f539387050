// An analysis service that answers "do these two groups differ?" about the datasets of a Widemean cluster.
//
//   dotnet run --project examples/service -- --Widemean:Gateways 127.0.0.1:30000
//   curl 'http://localhost:5000/studies/flu/difference?first=ill&second=well&where=hours=77'
using Widemean.Client;
using Widemean.Contracts;
using Widemean.Numerics;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddWidemeanClient(builder.Configuration.GetSection("Widemean").Bind);
var app = builder.Build();

app.MapGet("/studies", (WidemeanClient widemean, CancellationToken aborted) => widemean.ListDatasetsAsync(aborted));

app.MapGet("/studies/{study}/difference", async (string study, string first, string second, string[] where, WidemeanClient widemean, CancellationToken aborted) =>
{
    // The groups come from the sample sheet that was stored with the dataset.
    var request = new TestRequest { Comparison = new() { Compare = [first, second], Where = where } };
    try
    {
        // A caller who hangs up cancels the job.
        var report = await widemean.TestAsync(study, request, cancellation: aborted);
        return Results.Ok(new { report.Design.Description, report.Results[0].Method, report.Results[0].PValue, report.Warnings });
    }
    catch (InputException fault)
    {
        return Results.Problem(fault.Message, statusCode: StatusCodes.Status400BadRequest);
    }
    catch (ClusterException fault) when (fault.Fault is ClusterFault.Busy or ClusterFault.Unavailable)
    {
        return Results.Problem(fault.Message, statusCode: StatusCodes.Status503ServiceUnavailable);
    }
});

await app.RunAsync();
