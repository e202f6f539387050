using System.Reflection;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Widemean.Formats.Reading;

/// <summary>An HDF5 file, whose objects are found by their paths. Whatever the library throws becomes a message about the file.</summary>
internal sealed class Hdf5File : IDisposable
{
    // The library follows links to other files and ignores the order of bytes, and tells of neither. The tests fail if a new version moves these.
    private static readonly PropertyInfo Context = Hidden(typeof(NativeObject), "Context");
    private static readonly PropertyInfo ExternalStorage = Hidden(typeof(NativeDataset), "InternalExternalFileList");
    private static readonly PropertyInfo DataType = Hidden(typeof(NativeDataset), "InternalDataType");

    private readonly Hdf5GuardStream _stream;
    private readonly NativeFile _root;

    static Hdf5File() => H5Filter.Register(new LzfFilter());

    public Hdf5File(InputFile file, Stream stream)
    {
        File = file;
        _stream = new(new BufferedStream(stream));
        _root = Guard(() => H5File.Open(_stream, leaveOpen: true));
    }

    public InputFile File { get; }

    public static bool IsBigEndian(NativeDataset dataset)
    {
        static object? Member(object? owner, string name) => owner?.GetType().GetProperty(name)?.GetValue(owner);
        return Member(Member(DataType.GetValue(dataset), "BitField"), "ByteOrder")?.ToString() == "BigEndian";
    }

    public bool Has(string path) => Find(path) is not null;

    public bool IsGroup(string path) => Find(path) is NativeGroup;

    public Hdf5Array Array(string path) => Find(path) is NativeDataset dataset
        ? Guard(() => new Hdf5Array(this, dataset, path))
        : throw File.Fault($"it lacks the array {CellText.Quote(path)}. Save it again.");

    public List<string> Children(string path) =>
        Find(path) is NativeGroup group ? Guard(() => group.Children().Select(child => child.Name).ToList()) : [];

    /// <summary>An attribute's texts; none if it is absent or holds something else.</summary>
    public string[] Texts(string path, string name) => Guard(() =>
        Attribute(path, name) is { Type.Class: H5DataTypeClass.VariableLength or H5DataTypeClass.String } attribute
            ? System.Array.ConvertAll(attribute.Read<string?[]>(), text => text ?? "")
            : []);

    public long[] Numbers(string path, string name) => Guard(() => Attribute(path, name) switch
    {
        { Type: { Class: H5DataTypeClass.FixedPoint, Size: sizeof(long) } } attribute => attribute.Read<long[]>(),
        { Type: { Class: H5DataTypeClass.FixedPoint, Size: sizeof(int) } } attribute => System.Array.ConvertAll(attribute.Read<int[]>(), size => (long)size),
        _ => [],
    });

    public T Guard<T>(Func<T> read)
    {
        File.Cancellation.ThrowIfCancellationRequested();
        _stream.Renew();
        return File.Guard(read);
    }

    public void Dispose() => _root.Dispose();

    private static PropertyInfo Hidden(Type type, string name) =>
        type.GetProperty(name, BindingFlags.Instance | BindingFlags.NonPublic) ?? throw new MissingMemberException(type.Name, name);

    private IH5Attribute? Attribute(string path, string name)
    {
        var attribute = Find(path) is { } owner && owner.AttributeExists(name) ? owner.Attribute(name) : null;
        var elements = attribute?.Space.Dimensions.Aggregate(1.0, (product, size) => product * size) ?? 0;
        return elements is > 0 and < 100_000 ? attribute : null;
    }

    // Step by step, so that no link leads out of the file and back.
    private NativeObject? Find(string path) => Guard(() =>
    {
        NativeObject found = _root;
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (found is not NativeGroup group || !group.LinkExists(name))
            {
                return null;
            }

            if (group.Get(name) is not NativeObject child || !IsInside(child))
            {
                throw File.Fault($"its part {CellText.Quote(path)} is only a link. Save all of it in one file.");
            }

            found = child;
        }

        return found;
    });

    private bool IsInside(NativeObject part) => ReferenceEquals(Context.GetValue(part), Context.GetValue(_root))
        && (part is not NativeDataset dataset || (dataset.Layout.Class != H5DataLayoutClass.VirtualStorage && ExternalStorage.GetValue(dataset) is null));
}
