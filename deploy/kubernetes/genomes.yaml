# The volume that all replicas read, and the job that writes an index to it. Sized for one human
# genome, whose FASTA file is expected on the volume as fasta/genome.fa.gz.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: nearseq-genomes
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 32Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: nearseq-index
spec:
  backoffLimit: 1
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
        fsGroup: 10001
      containers:
        - name: index
          image: nearseq
          command: [nearseq-index, build, /data/fasta/genome.fa.gz, -o, /data/genome.nsq]
          args: [--threads, "4", --memory, 10G]
          resources:
            requests: {cpu: "4", memory: 12Gi}
            limits: {memory: 12Gi}
          volumeMounts:
            - {name: genomes, mountPath: /data}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
      volumes:
        - name: genomes
          persistentVolumeClaim: {claimName: nearseq-genomes}
