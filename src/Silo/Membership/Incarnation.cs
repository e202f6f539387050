using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;

namespace Widemean.Silo.Membership;

/// <summary>One life of an Orleans silo in this process. A silo that has lost its place cannot take another, so a new one follows it.</summary>
internal sealed class Incarnation : IFatalErrorHandler, IDisposable
{
    private readonly TaskCompletionSource<string> _fatalError = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _ended = new();
    private readonly LentLoggers _loggers;
    private readonly IHost _host;
    private bool _hasStarted;

    public Incarnation(ILoggerFactory loggers, Action<ISiloBuilder> configure)
    {
        _loggers = new(loggers);
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services
            .AddSingleton<ILoggerFactory>(_loggers)
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .AddSingleton<IFatalErrorHandler>(this)
            .Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan);
        _host = builder.UseOrleans(configure).Build();
        Grains = _host.Services.GetRequiredService<IGrainFactory>();
        Membership = _host.Services.GetRequiredService<IClusterMembershipService>();
        Address = _host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
        Table = _host.Services.GetService<LeavableTable>();
    }

    public SiloAddress Address { get; }

    public IClusterMembershipService Membership { get; }

    /// <summary>Null for a silo that runs alone.</summary>
    public LeavableTable? Table { get; }

    /// <summary>Ends with the cause where Orleans would abort the process.</summary>
    public Task<string> FatalError => _fatalError.Task;

    private IGrainFactory Grains { get; }

    public async Task StartAsync(CancellationToken cancellation)
    {
        await _host.StartAsync(cancellation);
        _hasStarted = true;
    }

    /// <summary>A call that is under way when the silo ends would never be answered, so it is cancelled.</summary>
    public Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call) => call(Grains).WaitAsync(_ended.Token);

    public void Mute() => _loggers.IsMuted = true;

    /// <summary>Stops the silo, in order until <paramref name="hurry"/>.</summary>
    public async Task StopAsync(bool isLost, CancellationToken hurry)
    {
        Table?.Leave(isLost);
        var stopping = _hasStarted ? _host.StopAsync(hurry) : _host.Services.GetRequiredService<ISiloLifecycleSubject>().OnStop(hurry);
        await stopping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _ended.CancelAsync();
    }

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => _fatalError.TrySetResult(
        exception is null ? "the other silos have declared it dead" : $"Orleans failed ({Faults.ForWire(exception).Message.TrimEnd('.')})");

    public void Dispose()
    {
        _host.Dispose();
        _loggers.Dispose();
        _ended.Dispose();
    }

    /// <summary>The process's loggers, which outlive this silo.</summary>
    private sealed class LentLoggers(ILoggerFactory loggers) : ILoggerFactory
    {
        public bool IsMuted { get; set; }

        public ILogger CreateLogger(string categoryName) => new Logger(loggers.CreateLogger(categoryName), this);

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public void Dispose() => IsMuted = true;

        private sealed class Logger(ILogger logger, LentLoggers owner) : ILogger
        {
            public IDisposable? BeginScope<TState>(TState state)
                where TState : notnull => logger.BeginScope(state);

            public bool IsEnabled(LogLevel logLevel) => !owner.IsMuted && logger.IsEnabled(logLevel);

            public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
            {
                if (!owner.IsMuted)
                {
                    logger.Log(logLevel, eventId, state, exception, formatter);
                }
            }
        }
    }
}
