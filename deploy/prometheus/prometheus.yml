global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts expect this job's name.
  - job_name: nearseqd
    static_configs:
      - targets: [nearseqd:9464]
