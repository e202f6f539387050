using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Numerics.Methods;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Commands;

internal static class MethodsCommand
{
    public static Command Create(Terminal terminal)
    {
        var ids = new Argument<string[]>("METHOD") { Description = "The methods to show; by default all.", Arity = ArgumentArity.ZeroOrMore };
        var command = new Command("methods", "Show each method's designs, assumptions, invariances, cost and source.") { ids };
        var outputs = new OutputOptions(command);
        command.SetAction(parsed =>
        {
            var methods = parsed.GetValue(ids) is { Length: > 0 } named ? Array.ConvertAll(named, MethodCatalog.Find) : MethodCatalog.All;
            var output = outputs.Resolve(parsed, terminal);
            output.Write(writer => MethodsWriter.Write(methods, output.Format, writer));
        });
        return command;
    }
}
