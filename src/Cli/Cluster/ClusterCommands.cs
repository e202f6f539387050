using System.CommandLine;

namespace Widemean.Cli.Cluster;

internal static class ClusterCommands
{
    public static Command[] Create(Terminal terminal) => [];
}
