namespace Widemean.Formats.Reading;

/// <summary>Tells an h5ad file from Cell Ranger's, and reads the latter.</summary>
internal static class Hdf5Matrix
{
    public static CellMatrix Read(InputFile file, string? layer)
    {
        var hdf = file.OpenHdf5();
        if (AnnDataFile.Holds(hdf))
        {
            return new AnnDataFile(hdf).Read(layer);
        }

        // Before version 3, the group bore the name of the genome.
        var path = hdf.Has("matrix/barcodes") ? "matrix" : hdf.Children("/") is [var genome] && hdf.Has(genome + "/barcodes") ? genome
            : throw file.Fault("it is an HDF5 file, but neither h5ad nor one of Cell Ranger's. Export the table as TSV or Parquet.");
        if (layer is not null)
        {
            throw file.Fault(MatrixFile.HasNoLayers);
        }

        (string Name, string Path)[] parts = hdf.Has(path + "/features")
            ? [("gene_id", "features/id"), ("gene_name", "features/name"), ("feature_type", "features/feature_type")]
            : [("gene_id", "genes"), ("gene_name", "gene_names")];
        var features = parts.Select(part => (part.Name, Cells: hdf.Array($"{path}/{part.Path}").ReadTexts())).ToList();
        if (features.Exists(column => column.Cells.Length != features[0].Cells.Length))
        {
            throw file.Fault("its lists about the features differ in length. Download it again.");
        }

        var barcodes = Array.ConvertAll(hdf.Array(path + "/barcodes").ReadTexts(), file.Memory.Hold);
        var columns = features.ConvertAll(column => new Labels(column.Name, () => column.Cells));
        return new("10x HDF5", barcodes, [], columns, sums => Hdf5Values.AddSparse(hdf, path, byCell: true, sums)) { IsSingleCell = true };
    }
}
