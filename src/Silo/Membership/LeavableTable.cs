using Microsoft.Extensions.DependencyInjection;
using Widemean.Contracts;

namespace Widemean.Silo.Membership;

/// <summary>
/// A membership table that a silo can leave when it is gone. Orleans tries for two minutes to record its own end;
/// here, a leaving silo is answered from the table as it was last read once Redis fails it.
/// </summary>
internal sealed class LeavableTable(IMembershipTable table) : IMembershipTable
{
    private const string Superseded = "Orleans calls the overload with a cancellation token.";

    private volatile MembershipTableData? _last;
    private volatile bool _isLeaving;
    private volatile bool _isCutOff;

    /// <summary>Wraps the table that has been added to <paramref name="services"/>.</summary>
    public static void AddTo(IServiceCollection services)
    {
        var added = services.Single(service => service.ServiceType == typeof(IMembershipTable));
        services.Remove(added);
        services
            .AddKeyedSingleton(nameof(LeavableTable), (provider, _) => (IMembershipTable)added.ImplementationFactory!(provider))
            .AddSingleton(provider => new LeavableTable(provider.GetRequiredKeyedService<IMembershipTable>(nameof(LeavableTable))))
            .AddSingleton<IMembershipTable>(provider => provider.GetRequiredService<LeavableTable>());
    }

    /// <summary>Starts to leave. A table that <paramref name="isLost"/> may be another cluster's by now, so nothing more is written to it.</summary>
    public void Leave(bool isLost)
    {
        _isLeaving = true;
        _isCutOff = isLost;
    }

    public Task InitializeMembershipTableAsync(bool tryInitTableVersion, CancellationToken cancellationToken = default) =>
        table.InitializeMembershipTableAsync(tryInitTableVersion, cancellationToken);

    public Task DeleteMembershipTableEntriesAsync(string clusterId, CancellationToken cancellationToken = default) =>
        WriteAsync(() => table.DeleteMembershipTableEntriesAsync(clusterId, cancellationToken).AsDone());

    public Task CleanupDefunctSiloEntriesAsync(DateTimeOffset beforeDate, CancellationToken cancellationToken = default) =>
        WriteAsync(() => table.CleanupDefunctSiloEntriesAsync(beforeDate, cancellationToken).AsDone());

    public Task<MembershipTableData> ReadAllAsync(CancellationToken cancellationToken = default) =>
        CallAsync(async () => _last = await table.ReadAllAsync(cancellationToken), () => _last ?? new(new TableVersion(0, "0")));

    public Task<MembershipTableData> ReadRowAsync(SiloAddress key, CancellationToken cancellationToken = default) => table.ReadRowAsync(key, cancellationToken);

    public Task<bool> InsertRowAsync(MembershipEntry entry, TableVersion tableVersion, CancellationToken cancellationToken = default) =>
        WriteAsync(() => table.InsertRowAsync(entry, tableVersion, cancellationToken));

    public Task<bool> UpdateRowAsync(MembershipEntry entry, string etag, TableVersion tableVersion, CancellationToken cancellationToken = default) =>
        WriteAsync(() => table.UpdateRowAsync(entry, etag, tableVersion, cancellationToken));

    public Task UpdateIAmAliveAsync(MembershipEntry entry, CancellationToken cancellationToken = default) =>
        WriteAsync(() => table.UpdateIAmAliveAsync(entry, cancellationToken).AsDone());

    [Obsolete(Superseded)]
    public Task InitializeMembershipTable(bool tryInitTableVersion) => InitializeMembershipTableAsync(tryInitTableVersion);

    [Obsolete(Superseded)]
    public Task DeleteMembershipTableEntries(string clusterId) => DeleteMembershipTableEntriesAsync(clusterId);

    [Obsolete(Superseded)]
    public Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate) => CleanupDefunctSiloEntriesAsync(beforeDate);

    [Obsolete(Superseded)]
    public Task<MembershipTableData> ReadAll() => ReadAllAsync();

    [Obsolete(Superseded)]
    public Task<MembershipTableData> ReadRow(SiloAddress key) => ReadRowAsync(key);

    [Obsolete(Superseded)]
    public Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion) => InsertRowAsync(entry, tableVersion);

    [Obsolete(Superseded)]
    public Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) => UpdateRowAsync(entry, etag, tableVersion);

    [Obsolete(Superseded)]
    public Task UpdateIAmAlive(MembershipEntry entry) => UpdateIAmAliveAsync(entry);

    private Task<bool> WriteAsync(Func<Task<bool>> write) => CallAsync(write, () => true);

    private async Task<T> CallAsync<T>(Func<Task<T>> call, Func<T> pretend)
    {
        try
        {
            return _isCutOff ? pretend() : await call();
        }
        catch (Exception) when (_isLeaving)
        {
            _isCutOff = true;
            return pretend();
        }
    }
}
