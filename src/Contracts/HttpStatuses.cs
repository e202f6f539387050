using System.Net;

namespace Widemean.Contracts;

/// <summary>How a fault crosses HTTP, both ways.</summary>
internal static class HttpStatuses
{
    private static readonly Dictionary<ClusterFault, HttpStatusCode> ByFault = new()
    {
        [ClusterFault.BadInput] = HttpStatusCode.BadRequest,
        [ClusterFault.NotFound] = HttpStatusCode.NotFound,
        [ClusterFault.Conflict] = HttpStatusCode.UnprocessableEntity,
        [ClusterFault.Cancelled] = HttpStatusCode.Gone,
        [ClusterFault.TooLarge] = HttpStatusCode.RequestEntityTooLarge,
        [ClusterFault.Busy] = HttpStatusCode.TooManyRequests,
        [ClusterFault.Unavailable] = HttpStatusCode.ServiceUnavailable,
        [ClusterFault.Storage] = HttpStatusCode.InsufficientStorage,
    };

    public static int Of(ClusterFault fault) => (int)ByFault.GetValueOrDefault(fault, HttpStatusCode.InternalServerError);

    public static ClusterFault FaultOf(HttpStatusCode status) => status switch
    {
        HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => ClusterFault.BadInput,
        HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout or HttpStatusCode.RequestTimeout => ClusterFault.Unavailable,
        _ => ByFault.Where(entry => entry.Value == status).Select(entry => entry.Key).FirstOrDefault(ClusterFault.Internal),
    };
}
