using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;

namespace Widemean.Reports;

/// <summary>Writes the figures of a report as files, and its methods as text.</summary>
internal static class FigureFiles
{
    /// <summary>Calls <paramref name="save"/> with the name of each file, which holds no folder, and with what fills it.</summary>
    /// <exception cref="InputException">This platform lacks the library that paints PNG files. All others have been written.</exception>
    public static void Write(AnalysisReport report, Action<string, Action<StreamWriter>> save)
    {
        var page = ReportWriter.Page(report);
        var figures = Named(page);
        foreach (var (name, figure) in figures)
        {
            save(name + ".svg", writer => writer.Write(SvgWriter.Write(figure.Picture, figure.Title) + "\n"));
        }

        if (page.MethodsFile is { } methods)
        {
            save("methods.txt", writer => writer.Write(methods));
        }

        using var png = OpenPng();
        foreach (var (name, figure) in figures)
        {
            save(name + ".png", writer => png.Write(figure.Picture, writer.BaseStream));
        }
    }

    private static OrderedDictionary<string, Figure> Named(ReportPage page)
    {
        var named = new OrderedDictionary<string, Figure>();
        foreach (var (wanted, figure) in page.Files())
        {
            var name = wanted;
            for (var copy = 2; !named.TryAdd(name, figure); copy++)
            {
                name = FormattableString.Invariant($"{wanted}-{copy}");
            }
        }

        return named;
    }

    private static PngWriter OpenPng()
    {
        try
        {
            return new();
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new InputException("Only the SVG files were written: this platform has no library for PNG. A report saves both in a browser.", fault);
        }
    }
}
