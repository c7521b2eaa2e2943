# The daemon and its search page, with Prometheus and Grafana. Ports are published on loopback only.
#
#   docker compose run --rm -T index build - -o NAME.nsq < genome.fa.gz
#   docker compose up -d
x-nearseq: &nearseq
  image: nearseq:0.1.0
  build: ../..
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  nearseqd:
    <<: *nearseq
    environment:
      NEARSEQD_LOG_FORMAT: json
    volumes: ["genomes:/data:ro"]
    ports: ["127.0.0.1:50051:50051"]
    restart: unless-stopped
    stop_grace_period: 30s

  web:
    <<: *nearseq
    command: [nearseq, web, --listen, "0.0.0.0:8080"]
    environment:
      NEARSEQ_SERVER: nearseqd:50051
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [nearseqd]
    restart: unless-stopped
    stop_grace_period: 15s

  index:
    <<: *nearseq
    profiles: [index]
    entrypoint: [nearseq-index]
    volumes: ["genomes:/data"]
    healthcheck: {disable: true}

  prometheus:
    image: prom/prometheus:v2.53.0
    volumes: ["../prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:11.1.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/nearseq.json
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
    volumes:
      - ../grafana/datasources.yaml:/etc/grafana/provisioning/datasources/nearseq.yaml:ro
      - ../grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/nearseq.yaml:ro
      - ../grafana/nearseq.json:/etc/grafana/dashboards/nearseq.json:ro
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  genomes:
  prometheus:
