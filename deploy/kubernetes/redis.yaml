# Membership and reminders only. They are kept on a volume, so that a restart of Redis does not interrupt the silos.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: widemean-redis
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 1Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: redis
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: widemean-redis }
  template:
    metadata:
      labels: { app: widemean-redis }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999 }
      containers:
        - name: redis
          image: redis:7-alpine
          args: [redis-server, /secrets/redis.conf, --dir, /data, --appendonly, "yes"]
          ports: [{ containerPort: 6379 }]
          readinessProbe:
            tcpSocket: { port: 6379 }
          resources:
            requests: { cpu: 50m, memory: 64Mi }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: secrets, mountPath: /secrets, readOnly: true }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: widemean-redis }
        - name: secrets
          secret:
            secretName: widemean
            items: [{ key: redis.conf, path: redis.conf }]
---
apiVersion: v1
kind: Service
metadata:
  name: redis
spec:
  selector: { app: widemean-redis }
  ports: [{ port: 6379 }]
