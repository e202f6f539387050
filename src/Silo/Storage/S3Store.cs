using System.Net;
using System.Text;
using Amazon.S3;
using Amazon.S3.Model;
using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Silo.Storage;

/// <summary>
/// The store as objects under a prefix of a bucket, each with the bytes that its file would have. A PUT is atomic and durable,
/// and reads and lists see it at once. A value is under 2 GiB and one PUT takes 5 GB, so there are no multipart uploads.
/// </summary>
internal sealed class S3Store : IBackingStore
{
    public const string Scheme = "s3://";

    private const string IdentityKey = Keys.Identity + "/id";
    private const int MostKeysOfDelete = 1000;

    private readonly S3Connection _s3;
    private readonly string _bucket;
    private readonly string _prefix;
    private string? _id;

    public S3Store(string location, string? endpoint)
    {
        var path = location[Scheme.Length..].TrimEnd('/');
        if (!Keys.IsValid(path))
        {
            throw new InputException($"'{location}' names no bucket and prefix. Give s3://BUCKET/PREFIX.");
        }

        _bucket = path.Split('/')[0];
        _prefix = (path + "/")[(_bucket.Length + 1)..];
        _s3 = new(endpoint);
    }

    public Task WriteAsync(string key, ReadOnlyMemory<byte> value) => PutAsync(key, [.. Envelope.HeaderOf(key, value.Span), .. value.Span]);

    public Task<bool> CreateAsync(string key, ReadOnlyMemory<byte> value) =>
        PutAsync(key, [.. Envelope.HeaderOf(key, value.Span), .. value.Span], unlessPresent: true);

    public Task TouchAsync(string key) => PutAsync(key, []);

    public Task<byte[]?> ReadAsync(string key) => GetAsync(key, async (response, deadline) =>
    {
        var header = new byte[Envelope.HeaderBytes];
        var value = Envelope.Allocate(key, response.ContentLength);
        await response.ResponseStream.ReadExactlyAsync(header, deadline);
        await response.ResponseStream.ReadExactlyAsync(value, deadline);
        return Envelope.Check(key, header, value);
    });

    // A common prefix has no time, and some servers list it after its last object is gone; so folders are made from the objects.
    public async Task<StoreEntry[]> ListAsync(string folder)
    {
        var start = ObjectKey(folder) + "/";
        var entries = (await ListObjectsAsync(start))
            .GroupBy(item => item.Key[start.Length..].Split('/')[0])
            .Select(group => new StoreEntry(group.Key, group.Max(item => item.LastModified!.Value.ToUniversalTime()), group.Sum(item => item.Size ?? 0)));
        return [.. entries.Where(entry => Keys.IsValid(entry.Name))];
    }

    // S3 confirms the deletion of an object that was never there.
    public async Task<bool> DeleteAsync(string key)
    {
        var whole = ObjectKey(key);
        var found = (await ListObjectsAsync(whole)).FindAll(item => item.Key == whole);
        await DeleteObjectsAsync(found);
        return found.Count > 0;
    }

    public async Task DiscardAsync(string key)
    {
        var whole = ObjectKey(key);
        await DeleteObjectsAsync((await ListObjectsAsync(whole)).FindAll(item => item.Key == whole || item.Key[whole.Length] == '/'));
    }

    public async Task<string?> IdentifyAsync(bool create)
    {
        var id = await ReadIdAsync();
        if (id is null && _id is null && create)
        {
            await PutAsync(IdentityKey, Encoding.ASCII.GetBytes(Names.NewId()), unlessPresent: true);
            id = await ReadIdAsync();
        }

        _id ??= id;
        return id == _id
            ? id
            : throw new ClusterException(ClusterFault.Storage, "The cluster's store is gone from its bucket: it was moved or emptied.") { IsOutage = true };
    }

    public void Dispose() => _s3.Dispose();

    private string ObjectKey(string key) => _prefix + Keys.Check(key);

    private Task<string?> ReadIdAsync() => GetAsync(IdentityKey, async (response, deadline) =>
    {
        using var text = new StreamReader(response.ResponseStream);
        return await text.ReadToEndAsync(deadline) is var id && Names.IsId(id) ? id : throw new DamagedFileException(IdentityKey);
    });

    private Task<T?> GetAsync<T>(string key, Func<GetObjectResponse, CancellationToken, Task<T>> read)
        where T : class => _s3.CallAsync(async (client, deadline) =>
    {
        try
        {
            using var response = await client.GetObjectAsync(_bucket, ObjectKey(key), deadline.Token);
            deadline.CancelAfter(S3Connection.TimeFor(response.ContentLength));
            return await read(response, deadline.Token);
        }
        catch (AmazonS3Exception fault) when (fault.ErrorCode == "NoSuchKey")
        {
            return null;
        }
    });

    private Task<bool> PutAsync(string key, byte[] bytes, bool unlessPresent = false) => _s3.CallAsync(async (client, deadline) =>
    {
        deadline.CancelAfter(S3Connection.TimeFor(bytes.Length));
        var request = new PutObjectRequest
        {
            BucketName = _bucket,
            Key = ObjectKey(key),
            InputStream = new MemoryStream(bytes, writable: false),
            ContentType = "application/octet-stream",
            IfNoneMatch = unlessPresent ? "*" : null,

            // The signature then covers the whole content, in the one way that all servers know.
            UseChunkEncoding = false,
        };
        try
        {
            await client.PutObjectAsync(request, deadline.Token);
            return true;
        }
        catch (AmazonS3Exception fault) when (unlessPresent && fault.StatusCode == HttpStatusCode.PreconditionFailed)
        {
            return false;
        }
    });

    private async Task<List<S3Object>> ListObjectsAsync(string prefix)
    {
        var objects = new List<S3Object>();
        var request = new ListObjectsV2Request { BucketName = _bucket, Prefix = prefix };
        do
        {
            var page = await _s3.CallAsync((client, deadline) => client.ListObjectsV2Async(request, deadline.Token));
            objects.AddRange(page.S3Objects ?? []);
            request.ContinuationToken = page.IsTruncated == true ? page.NextContinuationToken : null;
        }
        while (request.ContinuationToken is not null);

        // Some servers list folders as objects.
        return objects.FindAll(item => !item.Key.EndsWith('/'));
    }

    private async Task DeleteObjectsAsync(List<S3Object> objects)
    {
        foreach (var batch in objects.Chunk(MostKeysOfDelete))
        {
            var request = new DeleteObjectsRequest { BucketName = _bucket, Objects = [.. batch.Select(item => new KeyVersion { Key = item.Key })] };
            await _s3.CallAsync((client, deadline) => client.DeleteObjectsAsync(request, deadline.Token));
        }
    }
}
