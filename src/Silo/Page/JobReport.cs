using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Reports;

namespace Widemean.Silo.Page;

/// <summary>The HTML report of a job.</summary>
internal static class JobReport
{
    public static void Write(AnalysisReport report, JobInfo job, RequestOutline? request, TextWriter writer)
    {
        var (command, note) = request is null ? ("The request was not kept.", "") : JobCommand.Of(request, job.Dataset);
        ReportWriter.WriteHtml(report, new(command, request?.Seed) { Note = $"{note} Job {job.Id} ·" }, writer);
    }
}
