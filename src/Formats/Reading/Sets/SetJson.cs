using System.Text.Json;

namespace Widemean.Formats.Reading;

/// <summary>Gene sets as JSON: MSigDB's object of sets, an object of plain lists, or a list of named sets.</summary>
internal sealed class SetJson(InputFile file, WordTable words)
{
    private readonly List<WordRow> _sets = [];

    public static bool Starts(InputFile file) => file.Container == Container.Text && file.Lines.PeekLines(1) is [var line, ..]
        && line.AsSpan().TrimStart(" \t"u8) is [(byte)'{' or (byte)'[', .. var rest] && rest.TrimStart(" \t"u8) is [] or [(byte)'"' or (byte)'{', ..];

    /// <summary>Each set as a GMT line would hold it, with its number in place of that of a line.</summary>
    public List<WordRow> Read()
    {
        var text = file.Lines.Rest();
        var json = new Utf8JsonReader(text.StartsWith("\ufeff"u8) ? text[3..] : text, new JsonReaderOptions { AllowTrailingCommas = true });
        try
        {
            json.Read();
            while (json.Read() && json.CurrentDepth > 0)
            {
                var name = json.TokenType == JsonTokenType.PropertyName ? NameThenValue(ref json) : "";
                ReadSet(ref json, name);
            }

            // This fails if more text follows.
            json.Read();
            return _sets;
        }
        catch (JsonException fault)
        {
            throw file.Fault((fault.LineNumber ?? 0) + 1, "it starts as JSON, but is cut short or damaged here. Download it again.");
        }
        catch (InvalidOperationException)
        {
            throw file.Fault("it starts as JSON, but its text is not UTF-8. Download it again.");
        }
    }

    private static string NameThenValue(ref Utf8JsonReader json)
    {
        var name = json.GetString()!;
        json.Read();
        return name;
    }

    private void ReadSet(ref Utf8JsonReader json, string name)
    {
        var description = "";
        var members = json.TokenType == JsonTokenType.StartArray ? Members(ref json) : null;
        var isObject = json.TokenType == JsonTokenType.StartObject;
        while (isObject && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            switch (ColumnNames.Key(NameThenValue(ref json)), json.TokenType)
            {
                case ("genesymbols" or "genes" or "members" or "geneids" or "symbols", JsonTokenType.StartArray) when members is null:
                    members = Members(ref json);
                    break;
                case ("name" or "setname" or "standardname" or "term", JsonTokenType.String) when name.Length == 0:
                    name = json.GetString()!;
                    break;
                case ("description" or "msigdburl", JsonTokenType.String) when description.Length == 0:
                    description = json.GetString()!;
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        var number = _sets.Count + 1;
        if (members is null)
        {
            throw file.Fault($"its entry {number}, {CellText.Quote(name)}, has no list of genes. " +
                "Each set must be a list, or an object with a list called geneSymbols, genes or members.");
        }

        file.Memory.Hold(GeneSetFile.SetBytes);
        _sets.Add(new([words.Add(name, 1), words.Add(description, 1), .. members], number));
    }

    private List<int> Members(ref Utf8JsonReader json)
    {
        var members = new List<int>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            var member = json.TokenType switch
            {
                JsonTokenType.String => json.GetString()!,
                JsonTokenType.Number => System.Text.Encoding.UTF8.GetString(json.ValueSpan),
                JsonTokenType.Null => "",
                _ => throw file.Fault($"the genes of its entry {_sets.Count + 1} are not plain names or numbers."),
            };
            members.Add(words.Add(member, 1));
        }

        return members;
    }
}
