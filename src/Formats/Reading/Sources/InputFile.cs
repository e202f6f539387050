using System.Runtime.CompilerServices;
using System.Text;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

internal enum Container
{
    Text,
    Workbook,
    Parquet,
    Hdf5,
    Binary,
    Folder,
}

/// <summary>A file or pipe being read: it takes off compression and encoding, and gathers the notes and words the faults.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stack<IDisposable> _owned = new();
    private readonly List<string> _notes = [];
    private readonly string _subject;
    private Stream _content = Stream.Null;
    private LineReader? _lines;

    private InputFile(string name, string subject, InputLimits limits)
    {
        Name = name;
        _subject = subject;
        Limits = limits;
        Text = new(this);
        Memory = new(this);
    }

    public string Name { get; }

    /// <summary>Where it lies, so that the files beside it can be found; null for a stream, whose name is no path.</summary>
    public string? Location { get; private init; }

    public InputLimits Limits { get; }

    public long MostContainerBytes => Math.Min(Limits.ContainerBytes, Limits.UnpackedBytes);

    public Container Container { get; private set; }

    public CellText Text { get; }

    public MemoryBudget Memory { get; }

    public string? Sheet { get; set; }

    /// <summary>A sentence that follows every fault.</summary>
    public string Advice { get; set; } = "";

    public CancellationToken Cancellation { get; set; }

    /// <summary>The content as lines of UTF-8.</summary>
    public LineReader Lines => _lines ??= Container switch
    {
        Container.Text => new(this, _content),
        Container.Workbook => new(this, Own(new RowTextStream(this, WorkbookRows())), Separators.Tab),
        Container.Parquet => new(this, Own(new RowTextStream(this, OpenParquet().Rows())), Separators.Tab),
        Container.Hdf5 => throw Fault("it is an HDF5 file, which can only serve as a matrix."),
        Container.Binary => throw Fault("it is a binary matrix, which can only serve as a matrix."),
        _ => throw Fault("it is a folder, which can only serve as a matrix."),
    };

    /// <summary>Opens a path, or standard input for <c>-</c>. <paramref name="subject"/> names the file in notes, which hold no paths.</summary>
    public static InputFile Open(string path, string subject, InputLimits limits)
    {
        var file = new InputFile(path == "-" ? "standard input" : path, subject, limits) { Location = path == "-" ? null : path };
        if (path != "-" && Directory.Exists(path))
        {
            file.Container = Container.Folder;
            return file;
        }

        FullRuntime.RequireUnlessRereadable(path);
        return file.Unwrap(file.Own(path == "-" ? Console.OpenStandardInput() : file.OpenPath(path)));
    }

    /// <summary>Reads <paramref name="stream"/>, and leaves it open.</summary>
    public static InputFile Open(Stream stream, string name, string subject, InputLimits limits) => new InputFile(name, subject, limits).Unwrap(stream);

    public ParquetTable OpenParquet() => RuntimeFeature.IsDynamicCodeSupported ? Own(new ParquetTable(this, _content)) : throw FullRuntime.HandOver();

    public Hdf5File OpenHdf5() => RuntimeFeature.IsDynamicCodeSupported ? Own(new Hdf5File(this, _content)) : throw FullRuntime.HandOver();

    public Stream OpenBinary() => new BufferedStream(_content, 1 << 16);

    /// <summary>Opens another file that belongs to this one, for the caller to close.</summary>
    public InputFile OpenPart(string path)
    {
        var part = Open(path, _subject, Limits);
        part.Cancellation = Cancellation;
        return part;
    }

    /// <summary>A temporary file that is deleted when this one is closed.</summary>
    public FileStream CreateScratch() =>
        Own(new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose));

    public bool HasExtension(string extension) =>
        Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase) || Name.EndsWith(extension + ".gz", StringComparison.OrdinalIgnoreCase);

    public void Note(string note) => _notes.Add($"In the {_subject}, {note}");

    public void Retract(string note) => _notes.Remove($"In the {_subject}, {note}");

    /// <summary>All that was inferred or suspected so far.</summary>
    public List<string> Notes() => Text.Doubt is { } doubt ? [.. _notes, $"In the {_subject}, {doubt}"] : [.. _notes];

    /// <summary>Reads the whole file with <paramref name="read"/>, hands over the notes and closes it.</summary>
    public T Finish<T>(Func<InputFile, T> read, ICollection<string>? notes)
    {
        using (this)
        {
            var result = read(this);
            Notes().ForEach(note => notes?.Add(note));
            return result;
        }
    }

    public InputException Fault(string cause) => Explained($"{Name}: {cause}");

    public InputException Fault(long line, string cause) => Explained($"{Name}, {Place(line)}: {cause}");

    public InputException Fault(long line, int column, string header, string cause) =>
        Explained($"{Name}, {Place(line)}, column {column + 1}{(header.Length > 0 ? $" ({CellText.Quote(header)})" : "")}: {cause}");

    public string Place(long line) => $"{(Container == Container.Text ? "line" : "row")} {line}";

    public InputException Empty() => Fault(Container == Container.Workbook ? "the sheet is empty." : "the file is empty.");

    public InputException TooMany(int limit, string noun) => Fault($"it has more than {Wording.Count(limit, noun)}, which is the limit.");

    public InputException TooLarge(long limit) => Fault($"unpacked, it is larger than the limit of {InputLimits.Size(limit)}.");

    public InputException Damaged(Exception fault)
    {
        var kind = Container switch
        {
            Container.Text => "gzip",
            Container.Workbook => "xlsx",
            Container.Hdf5 => "HDF5",
            Container.Binary => "binary",
            _ => "Parquet",
        };
        return new($"{Name}: the {kind} file is cut short or damaged. Download or save it again.", fault);
    }

    /// <summary>Calls a library, which may throw anything at a damaged file.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault.GetBaseException() is InputException or OperationCanceledException && fault.InnerException is not null
            && fault is not InputException)
        {
            // A library that calls through reflection wraps what our own streams throw.
            throw fault.GetBaseException();
        }
        catch (OutOfMemoryException)
        {
            throw Fault("it is damaged, or a part of it unpacks to more than the limit of this machine's memory.");
        }
        catch (Exception fault) when (fault is not (InputException or OperationCanceledException))
        {
            throw Damaged(fault);
        }
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var owned))
        {
            owned.Dispose();
        }
    }

    private IEnumerable<object?[]> WorkbookRows() =>
        RuntimeFeature.IsDynamicCodeSupported ? Workbook.Rows(this, _content, Sheet) : throw FullRuntime.HandOver();

    private InputException Explained(string message) => new InputException(message + Advice).After(Notes());

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Push(owned);
        return owned;
    }

    private FileStream OpenPath(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw path.Length == 0 ? new InputException($"The name of the {_subject} is empty.") : Fault(fault switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
                UnauthorizedAccessException => "you have no permission to read it.",
                _ => "it cannot be opened. " + fault.Message,
            });
        }
    }

    private InputFile Unwrap(Stream stream)
    {
        try
        {
            _content = Identify(stream, gzipLayers: 0);
            return this;
        }
        catch (InvalidDataException fault)
        {
            Dispose();
            throw Damaged(fault);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private Stream Identify(Stream stream, int gzipLayers)
    {
        var head = new byte[Signatures.HeadBytes];
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        var whole = new JoinedStream(head, stream);

        // Browsers and servers sometimes pack a packed file again.
        if (head is [0x1f, 0x8b, ..] && gzipLayers < 2)
        {
            return Identify(Own(new CheckedGzipStream(whole)), gzipLayers + 1);
        }

        if (head.AsSpan().StartsWith(Signatures.BinaryMatrix))
        {
            Container = Container.Binary;
            return whole;
        }

        if (Signatures.ContainerOf(head) is var container and not Container.Text)
        {
            var seekable = stream.CanSeek && stream.Position == head.Length ? stream : Spool(whole);
            seekable.Position = 0;
            Container = container;
            return seekable;
        }

        return Signatures.Unreadable(head) is { } kind ? throw Fault("it is " + kind)
            : Signatures.WideEncoding(head) is { } encoding ? Own(Encoding.CreateTranscodingStream(whole, encoding, Encoding.UTF8))
            : whole;
    }

    // A container cannot be read from start to end.
    private FileStream Spool(Stream stream)
    {
        var copy = CreateScratch();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            copy.Write(buffer, 0, copy.Position + count <= MostContainerBytes ? count : throw TooLarge(MostContainerBytes));
        }

        return copy;
    }
}
