apiVersion: apps/v1
kind: Deployment
metadata:
  name: nearseqd
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: nearseqd}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: nearseqd}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      # More than --linger-seconds and --drain-seconds together.
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: nearseqd}
      containers:
        - name: nearseqd
          image: nearseq
          envFrom:
            - configMapRef: {name: nearseqd}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9464}
          # The CPU limit sets the number of threads. The mapped indexes count as memory.
          resources:
            requests: {cpu: "4", memory: 12Gi}
            limits: {cpu: "4", memory: 12Gi}
          # Every file is read and verified before the daemon is healthy.
          startupProbe:
            grpc: {port: 50051}
            periodSeconds: 5
            failureThreshold: 180
          readinessProbe:
            grpc: {port: 50051}
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            grpc: {port: 50051}
            periodSeconds: 20
            timeoutSeconds: 10
          volumeMounts:
            - {name: genomes, mountPath: /data, readOnly: true}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
      volumes:
        - name: genomes
          persistentVolumeClaim: {claimName: nearseq-genomes, readOnly: true}
---
# Headless, so that clients of dns:///nearseqd:50051 spread their calls over the replicas.
apiVersion: v1
kind: Service
metadata:
  name: nearseqd
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: nearseqd}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
    - {name: metrics, port: 9464, targetPort: metrics}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: nearseqd
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: nearseqd}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # A new replica must read the indexes first, so one is not given up lightly.
    scaleDown: {stabilizationWindowSeconds: 900}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nearseqd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: nearseqd}
