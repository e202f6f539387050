using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Widemean.Cli;

if (RuntimeFeature.IsDynamicCodeSupported)
{
    WarmUp.StartFor(args);
}
else
{
    NativeFront.Enter(args);
}

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return CommandLine.Run(args, Terminal.OfProcess(), stop.Token);

// The first signal asks for a clean stop; a second one ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}

// Declared, or ASP.NET would make it public.
internal sealed partial class Program;
