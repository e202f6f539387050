using System.Globalization;
using System.Text.Json;
using Widemean.Cli.Options;
using Widemean.Client;
using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Reports;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Cluster;

/// <summary>What <c>datasets</c> and <c>jobs</c> do.</summary>
internal sealed class ClusterAdmin(string gateways, Terminal terminal, CancellationToken cancellation) : IAsyncDisposable
{
    private readonly WidemeanClient _client = ClusterRun.Connect(gateways);

    public async Task AddDatasetAsync(string name, MatrixArgument matrix, string? samplesPath)
    {
        var notes = new List<string>();
        var samples = samplesPath is null ? null : await Task.Run(() => SampleSheetFile.Read(samplesPath, notes), cancellation).WaitAsync(cancellation);
        var dataset = await _client.UploadAsync(name, () => MatrixFile.Open(matrix.Path, matrix.Options with { Samples = samples }), samples, cancellation);
        terminal.Say($"Stored dataset:{name}, {Wording.Count(dataset.Features, "feature")} by {Wording.Count(dataset.Samples, "sample")}.");
        Warn(notes.Concat(dataset.Warnings));
    }

    public async Task ListDatasetsAsync(Output output)
    {
        var datasets = await _client.ListDatasetsAsync(cancellation);
        Write(output, datasets, datasets, [
            new("name", dataset => dataset.Name, IsText: true),
            new("features", dataset => Whole(dataset.Features)),
            new("samples", dataset => Whole(dataset.Samples)),
            new("created", dataset => Time(dataset.Created), IsText: true),
        ]);
    }

    public async Task RemoveDatasetAsync(string name) =>
        terminal.Say(await _client.RemoveDatasetAsync(name, cancellation)
            ? $"Removed dataset:{name}."
            : throw new InputException($"There is no dataset '{name}'."));

    public async Task ListJobsAsync(int limit, Output output)
    {
        var jobs = await _client.ListJobsAsync(limit, cancellation);
        Write(output, jobs, jobs, JobColumns());
    }

    public async Task ShowJobAsync(string id, bool result, Output output)
    {
        if (!result)
        {
            var job = await _client.GetJobAsync(id, cancellation);
            Write(output, job, [job], JobColumns());
            return;
        }

        var report = await _client.WaitAsync(id, cancellation: cancellation);
        if (output.Format == OutputFormat.Tsv && ReportWriter.Heading(report) is { } heading)
        {
            terminal.Say(heading);
        }

        output.Write(writer => ReportWriter.Write(report, output.Format, writer));
        Warn(report.Warnings);
    }

    public async Task CancelJobAsync(string id)
    {
        var job = await _client.CancelAsync(id, cancellation);
        terminal.Say(job.State == JobState.Cancelled ? $"Cancelled job {id}." : $"Job {id} had already {State(job)}.");
    }

    public ValueTask DisposeAsync() => _client.DisposeAsync();

    private static Column<JobInfo>[] JobColumns() =>
    [
        new("id", job => job.Id, IsText: true),
        new("kind", job => job.Kind, IsText: true),
        new("dataset", job => job.Dataset ?? "", IsText: true),
        new("state", State, IsText: true),
        new("submitted", job => Time(job.Submitted), IsText: true),
        new("finished", job => Time(job.Finished), IsText: true),
        new("progress", job => job.Total > 0 ? $"{job.Stage} {Whole(job.Done)}/{Whole(job.Total)}" : "", IsText: true),
        new("error", job => job.Error ?? "", IsText: true),
    ];

    private static void Write<TJson, TRow>(Output output, TJson json, IEnumerable<TRow> rows, Column<TRow>[] columns) => output.Write(writer =>
    {
        switch (output.Format)
        {
            case OutputFormat.Json:
                writer.Write(JsonSerializer.Serialize(json, Indented()) + "\n");
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, rows, columns);
                break;
            default:
                Tables.WriteAligned(writer, rows, columns);
                break;
        }
    });

    private static JsonSerializerOptions Indented() => new(ClusterJson.Options) { WriteIndented = true, NewLine = "\n" };

    private static string State(JobInfo job) => job.State.ToString().ToLowerInvariant();

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Time(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture) ?? "";

    private void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            terminal.Say("warning: " + warning);
        }
    }
}
