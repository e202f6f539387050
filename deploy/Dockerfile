# From the root of the checkout: docker build -f deploy/Dockerfile -t widemean .
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0

FROM $SDK_IMAGE AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli -c Release -o /app

FROM $RUNTIME_IMAGE
COPY --from=build /app /app
RUN install -d -o "$APP_UID" /data
USER $APP_UID
VOLUME /data

# A container's loopback is its own, so the silo listens everywhere, and refuses to start without a token and a certificate.
ENV Widemean__Data=/data Widemean__Address=0.0.0.0 Widemean__HttpAddress=0.0.0.0
EXPOSE 8080 11111 30000
ENTRYPOINT ["dotnet", "/app/widemean.dll"]
CMD ["silo"]
