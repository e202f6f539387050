using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>An h5ad file as anndata 0.7 and later write it: the matrix X or a layer, and the tables obs and var about its rows and columns.</summary>
internal sealed class AnnDataFile(Hdf5File hdf)
{
    private const string Raw = "raw";

    public static bool Holds(Hdf5File hdf) => hdf.Has("obs") && hdf.Has("var");

    public CellMatrix Read(string? layer)
    {
        if (!hdf.IsGroup("obs"))
        {
            throw hdf.File.Fault("it was written by an anndata older than 0.7. Read it with a newer one, and save it again.");
        }

        var layers = hdf.Children("layers");
        var isRaw = layer is Raw or "raw/X" or "raw.X" && !layers.Contains(layer) && hdf.Has("raw/X");
        var path = isRaw ? "raw/X" : layer is null || (layer == "X" && !layers.Contains(layer)) ? "X" : "layers/" + layer;
        layers.AddRange(hdf.Has("raw/X") && !layers.Contains(Raw) ? [Raw] : []);
        if (layer is "" || !hdf.Has(path))
        {
            var choices = layers.Count > 0 ? Wording.Choices(layer ?? "", "layers", layers) : "It has no layers.";
            throw hdf.File.Fault(
                layer is null ? $"it has no matrix X; choose a layer with {Setting.Layer}. {choices}" : $"there is no layer '{layer}'. {choices}");
        }

        var obs = Table("obs");
        var cells = Array.ConvertAll(obs[0].Read(), hdf.File.Memory.Hold);
        return new("h5ad", cells, obs[1..], Table(isRaw ? "raw/var" : "var"), sums => AddValues(path, sums))
        {
            CountsAdvice = layer is null && layers.Count > 0 ? $" The counts may be in a layer; {Setting.Layer} takes {Wording.List(layers)}." : "",
        };
    }

    private void AddValues(string path, CellSums sums)
    {
        var isSparse = hdf.IsGroup(path);
        var shape = isSparse ? [.. hdf.Numbers(path, "shape"), .. hdf.Numbers(path, "h5sparse_shape")] : hdf.Array(path).Shape;
        if (shape is not [var rows, var columns, ..] || rows != sums.Cells || columns != sums.Features || (!isSparse && shape.Length > 2))
        {
            throw hdf.File.Fault($"its matrix is not of {Wording.Count(sums.Cells, "row")} by {Wording.Count(sums.Features, "column")}, as obs and var are.");
        }

        if (!isSparse)
        {
            Hdf5Values.AddDense(hdf.Array(path), sums);
            return;
        }

        var byCell = hdf.Texts(path, "encoding-type").Concat(hdf.Texts(path, "h5sparse_format")).FirstOrDefault() switch
        {
            "csr_matrix" or "csr" => true,
            "csc_matrix" or "csc" => false,
            _ => throw hdf.File.Fault("its matrix is neither dense, CSR nor CSC. Save it as one of them."),
        };
        Hdf5Values.AddSparse(hdf, path, byCell, sums);
    }

    /// <summary>The index, then every column of a known kind.</summary>
    private List<Labels> Table(string path)
    {
        var index = hdf.Texts(path, "_index") is [var named] ? named : "_index";
        var length = hdf.Array(hdf.IsGroup($"{path}/{index}") ? $"{path}/{index}/{ValuesOf($"{path}/{index}")}" : $"{path}/{index}").Length;
        var names = hdf.Texts(path, "column-order").Where(name => name != index && IsReadable($"{path}/{name}")).Prepend(index);
        return [.. names.Select(name => new Labels(name == "_index" ? "index" : CellText.Clean(name), () => Column(path, name, length)))];
    }

    private string ValuesOf(string group) => hdf.Has(group + "/codes") ? "codes" : "values";

    private bool IsReadable(string path) => hdf.IsGroup(path)
        ? hdf.Has($"{path}/{ValuesOf(path)}")
        : hdf.Has(path) && hdf.Array(path) is { Shape.Length: 1 } array && hdf.Guard(() => array.HoldsText || array.HoldsNumbers);

    private string[] Column(string table, string name, long length)
    {
        var path = $"{table}/{name}";
        var oldCategories = $"{table}/__categories/{name}";
        var cells = hdf.Has(path + "/codes") ? Decoded(path + "/codes", path + "/categories")
            : hdf.IsGroup(path) ? Masked(path)
            : hdf.Has(oldCategories) ? Decoded(path, oldCategories)
            : hdf.Array(path).ReadTexts();
        return cells.Length == length ? cells : throw hdf.File.Fault($"its column {CellText.Quote(path)} is not as long as its table. Save it again.");
    }

    // The code -1 stands for an unknown value.
    private string[] Decoded(string codes, string categories)
    {
        var labels = hdf.IsGroup(categories) ? Masked(categories) : hdf.Array(categories).ReadTexts();
        return Array.ConvertAll(hdf.Array(codes).ReadNumbers(), code => code < 0 ? ""
            : code < labels.Length ? labels[(int)code]
            : throw hdf.File.Fault($"its column {CellText.Quote(codes)} has a code without a category. Save it again."));
    }

    private string[] Masked(string path) =>
        [.. hdf.Array(path + "/values").ReadTexts().Zip(hdf.Array(path + "/mask").ReadNumbers(), (value, isUnknown) => isUnknown == 0 ? value : "")];
}
