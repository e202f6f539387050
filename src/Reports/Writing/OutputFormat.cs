namespace Widemean.Reports.Writing;

internal enum OutputFormat
{
    Table,
    Tsv,
    Json,
}
