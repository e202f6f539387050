namespace Widemean.Formats.Writing;

internal enum OutputFormat
{
    Table,
    Tsv,
    Json,
}
