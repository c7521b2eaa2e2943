# The search page and HTTP gateway. Point an Ingress at its Service.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: nearseq-web
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: nearseq-web}
  template:
    metadata:
      labels: {app.kubernetes.io/name: nearseq-web}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: web
          image: nearseq
          command: [nearseq, web, --listen, "0.0.0.0:8080", --server, "dns:///nearseqd:50051"]
          ports:
            - {name: http, containerPort: 8080}
          resources:
            requests: {cpu: 500m, memory: 256Mi}
            limits: {memory: 1Gi}
          readinessProbe:
            httpGet: {path: /healthz, port: http}
          livenessProbe:
            tcpSocket: {port: http}
          # Time for the Ingress to drop this pod.
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: nearseq-web
spec:
  selector: {app.kubernetes.io/name: nearseq-web}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nearseq-web
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: nearseq-web}
