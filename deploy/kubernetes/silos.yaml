# All silos share one volume, so its storage class must offer ReadWriteMany.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: widemean-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 100Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: widemean
spec:
  replicas: 3
  selector:
    matchLabels: { app: widemean }
  template:
    metadata:
      labels: { app: widemean }
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext: { runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654 }
      # By default fsGroup is not applied to a ReadWriteMany volume. Where the volume already belongs to user 1654, this can go.
      initContainers:
        - name: own-data
          image: widemean:0.1.0
          command: [sh, -c, 'chown 1654:1654 /data || echo "The volume must let user 1654 write."']
          securityContext:
            runAsNonRoot: false
            runAsUser: 0
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL], add: [CHOWN] }
          volumeMounts: [{ name: data, mountPath: /data }]
      containers:
        - name: silo
          # Push the image that deploy/Dockerfile builds, and name it here and above.
          image: widemean:0.1.0
          args: [silo, --config, /secrets/redis.json]
          env:
            - name: Widemean__Address
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - { name: Widemean__TokenFile, value: /secrets/token }
            - { name: Widemean__Certificate, value: /secrets/silo.crt }
            - { name: Widemean__CertificateKey, value: /secrets/silo.key }
            - { name: Widemean__CertificateAuthority, value: /secrets/ca.crt }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 3
            timeoutSeconds: 5
          resources:
            requests: { cpu: "4", memory: 8Gi }
            limits: { cpu: "4", memory: 8Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: secrets, mountPath: /secrets, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: widemean-data }
        - name: secrets
          secret: { secretName: widemean }
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: widemean
spec:
  selector: { app: widemean }
  ports: [{ name: http, port: 8080 }]
---
# Headless, so that widemean-gateways:30000 gives a .NET client every silo.
apiVersion: v1
kind: Service
metadata:
  name: widemean-gateways
spec:
  clusterIP: None
  selector: { app: widemean }
  ports: [{ name: gateway, port: 30000 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: widemean
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: widemean }
