using System.ComponentModel;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Widemean.Client;
using Widemean.Client.Links;
using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Grains;
using Widemean.Grains.Memory;
using Widemean.Numerics;
using Widemean.Silo.Membership;

namespace Widemean.Silo.Http;

/// <summary>A dataset with what a caller needs to choose a comparison.</summary>
/// <param name="Name">The name by which jobs use it.</param>
/// <param name="Features">The rows of the matrix.</param>
/// <param name="Samples">The columns of the matrix.</param>
/// <param name="Created">When the upload was complete.</param>
/// <param name="Warnings">What the reader inferred or suspects.</param>
/// <param name="SampleNames">The name of each column.</param>
/// <param name="Annotations">The sample sheet that the file carried or that was stored with it, if any.</param>
internal sealed record DatasetDetails(
    string Name,
    int Features,
    int Samples,
    DateTimeOffset Created,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> SampleNames,
    SampleSheet? Annotations = null);

internal static class DatasetRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var datasets = api.MapGroup("/datasets").WithTags("Datasets");
        datasets.MapGet("", (WidemeanClient client, CancellationToken cancellation) => client.ListDatasetsAsync(cancellation))
            .WithSummary("List the datasets.");
        Uploads.TakesFile(datasets.MapPut("/{name}", PutAsync)).WithSummary("Store a matrix file of any format, replacing the dataset of this name.");
        datasets.MapGet("/{name}", GetAsync).WithSummary("Describe a dataset and its samples.");
        datasets.MapDelete("/{name}", DeleteAsync).WithSummary("Remove a dataset. Open jobs on it still finish.");
    }

    private static async Task<Created<DatasetDetails>> PutAsync(
        string name,
        [Description("A stored sample sheet. It settles the orientation, and stays with the dataset for jobs that name none.")] string? sampleSheet,
        [Description("The column of the matrix that holds the ids.")] string? idColumn,
        [Description("Whether samples are the 'columns' or the 'rows'.")] string? samplesIn,
        [Description("The sheet of an xlsx workbook.")] string? sheet,
        [Description("The layer of an h5ad file, or 'raw'.")] string? layer,
        [Description("Columns, with commas between them. Cells that agree in them are summed to one sample.")] string? pseudobulk,
        HttpContext context,
        WidemeanClient client,
        Uploads uploads,
        LocalLink cluster,
        SiloMemory memory,
        NodeOptions node)
    {
        using var reserved = memory.ForTransfer("The upload");
        var options = new MatrixReadOptions
        {
            IdColumn = idColumn,
            Sheet = sheet,
            Layer = layer,
            Pseudobulk = pseudobulk?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
            Threads = node.Threads,
            Samples = sampleSheet is null
                ? null
                : (await SideFileRoutes.SampleSheets.ReadAsync(cluster, sampleSheet, reserved, context.RequestAborted)).Content,
            Limits = InputLimits.Matrix with { ContainerBytes = Math.Min(InputLimits.Matrix.ContainerBytes, node.MaxUploadBytes) },
            SamplesIn = samplesIn switch
            {
                null or "auto" => SampleLayout.Auto,
                "columns" => SampleLayout.Columns,
                "rows" => SampleLayout.Rows,
                _ => throw new InputException("samplesIn must be columns or rows."),
            },
        };
        var dataset = await uploads.ReadAsync(
            context,
            node.MaxUploadBytes,
            reserved,
            body => client.UploadAsync(name, () => MatrixFile.Open(body, name, options), options.Samples, context.RequestAborted));
        return TypedResults.Created($"/v1/datasets/{name}", await DescribeAsync(dataset, cluster, context.RequestAborted));
    }

    private static async Task<DatasetDetails> GetAsync(string name, WidemeanClient client, LocalLink cluster, CancellationToken cancellation)
    {
        await MatrixIdAsync(name, cluster, cancellation);
        var dataset = (await client.ListDatasetsAsync(cancellation)).FirstOrDefault(dataset => dataset.Name == name);
        return await DescribeAsync(dataset ?? throw NoSuchDataset(name), cluster, cancellation);
    }

    private static async Task<NoContent> DeleteAsync(string name, WidemeanClient client, CancellationToken cancellation) =>
        await client.RemoveDatasetAsync(name, cancellation) ? TypedResults.NoContent() : throw NoSuchDataset(name);

    private static async Task<DatasetDetails> DescribeAsync(DatasetInfo dataset, LocalLink cluster, CancellationToken cancellation)
    {
        var id = await MatrixIdAsync(dataset.Name, cluster, cancellation);
        var matrix = (await cluster.RetryAsync(grains => grains.GetGrain<IDatasetGrain>(id).ManifestAsync(), cancellation)).Open();
        return new(dataset.Name, matrix.Features, matrix.SampleNames.Count, dataset.Created, matrix.Notes, matrix.SampleNames, matrix.Annotations);
    }

    private static Task<string> MatrixIdAsync(string name, LocalLink cluster, CancellationToken cancellation) =>
        cluster.RetryAsync(grains => GrainLink.Catalog(grains).MatrixIdAsync(name), cancellation);

    private static ClusterException NoSuchDataset(string name) => new(ClusterFault.NotFound, $"There is no dataset '{name}'.");
}
