# deploy/make-secrets.sh deploy/secrets
# docker compose -f deploy/compose.yaml up --build --scale worker=4
name: widemean

x-silo: &silo
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  command: [silo, --config, /run/secrets/redis.json]
  environment:
    Widemean__TokenFile: /run/secrets/token
    Widemean__Certificate: /run/secrets/silo.crt
    Widemean__CertificateKey: /run/secrets/silo.key
    Widemean__CertificateAuthority: /run/secrets/ca.crt
  secrets: [token, redis.json, silo.crt, silo.key, ca.crt]
  volumes: [data:/data]
  depends_on: [redis]
  restart: unless-stopped
  stop_grace_period: 30s

services:
  redis:
    image: redis:7-alpine
    command: [redis-server, /run/secrets/redis.conf, --dir, /data, --appendonly, "yes"]
    secrets: [redis.conf]
    volumes: [redis:/data]
    restart: unless-stopped

  # A silo like the others, whose ports the host can reach.
  front:
    <<: *silo
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:30000:30000"]

  worker:
    <<: *silo
    deploy:
      replicas: 2

volumes:
  data:
  redis:

secrets:
  token: { file: secrets/token }
  redis.conf: { file: secrets/redis.conf }
  redis.json: { file: secrets/redis.json }
  silo.crt: { file: secrets/silo.crt }
  silo.key: { file: secrets/silo.key }
  ca.crt: { file: secrets/ca.crt }
