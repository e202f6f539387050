using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Reports;
using Widemean.Reports.Html;

namespace Widemean.Silo.Page;

/// <summary>The HTML report of a job, which shows its request where the command line's shows a command.</summary>
internal static class JobReport
{
    public static void Write(AnalysisReport report, JobInfo job, RequestOutline? request, TextWriter writer)
    {
        var dataset = job.Dataset is null ? "" : $" on dataset {job.Dataset}";
        var provenance = new Provenance(request?.Json ?? "The request was not kept.", request?.Seed) { Note = $"The request of job {job.Id}{dataset}, less its files ·" };
        ReportWriter.WriteHtml(report, provenance, writer);
    }
}
