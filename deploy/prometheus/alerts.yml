groups:
  - name: nearseq
    rules:
      - alert: NearseqDown
        expr: up{job="nearseqd"} == 0 or absent(up{job="nearseqd"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A daemon does not answer. The end of its log names the cause.

      - alert: NearseqServesNothing
        expr: nearseq_files_served == 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: A daemon has no genome or dictionary. Check its folders.

      - alert: NearseqCallsFail
        expr: |
          sum by (instance) (rate(nearseq_calls_total{code=~"INTERNAL|UNKNOWN|UNAVAILABLE|DATA_LOSS"}[5m]))
            / sum by (instance) (rate(nearseq_calls_total[5m])) > 0.01
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Over 1% of calls fail. A served file may have been written to in place.

      - alert: NearseqLoadFailed
        expr: increase(nearseq_file_loads_total{result="failed"}[1h]) > 0
        labels: {severity: warning}
        annotations:
          summary: A file was refused, and any earlier version still serves. The log names it.

      - alert: NearseqOverloaded
        expr: sum by (instance, limit) (rate(nearseq_calls_refused_total[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Calls are turned away at --{{ $labels.limit }}. Add replicas or raise it.

      - alert: NearseqSaturated
        expr: avg_over_time(nearseq_workers_busy[30m]) / nearseq_workers > 0.9
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: The search threads have had no rest. Add cores or replicas.

      - alert: NearseqAnswersCutShort
        expr: |
          sum by (genome) (rate(nearseq_queries_cut_short_total[15m])) > 0
            unless sum by (genome) (rate(nearseq_queries_cut_short_total[15m]))
              < 0.01 * sum by (genome) (rate(nearseq_queries_total[15m]))
        for: 30m
        labels: {severity: info}
        annotations:
          summary: --max-hits or --max-query-seconds cuts over 1% of the answers for {{ $labels.genome }}.
