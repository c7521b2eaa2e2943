apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - genomes.yaml
  - daemon.yaml
  - web.yaml
images:
  # Add newName for the registry that you have pushed the image to.
  - name: nearseq
    newTag: 0.1.0
configMapGenerator:
  # Any flag of nearseqd. A change rolls the replicas.
  - name: nearseqd
    literals:
      - NEARSEQD_LOG_FORMAT=json
      - NEARSEQD_LINGER_SECONDS=10
      - NEARSEQD_MAX_CONNECTION_SECONDS=120
