apiVersion: 1
providers:
  - name: nearseq
    type: file
    options:
      path: /etc/grafana/dashboards
