# For `promtool test rules`: a healthy daemon raises nothing, and each fault raises its alert.
rule_files: [../../deploy/prometheus/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="nearseqd"}', values: 1x90}
      - {series: nearseq_files_served, values: 0x5 2x85}
      - {series: 'nearseq_calls_total{code="OK"}', values: 0+1000x90}
      - {series: 'nearseq_calls_total{code="INVALID_ARGUMENT"}', values: 0+1000x90}
      - {series: 'nearseq_calls_total{code="UNAVAILABLE"}', values: 0+1x90}
      - {series: 'nearseq_file_loads_total{result="failed"}', values: 0x90}
      - {series: 'nearseq_calls_refused_total{limit="max-calls"}', values: 7x90}
      - {series: nearseq_workers, values: 4x90}
      - {series: nearseq_workers_busy, values: 3x90}
      - {series: 'nearseq_queries_total{genome="g"}', values: 0+1000x90}
      - {series: 'nearseq_queries_cut_short_total{genome="g"}', values: 0+1x90}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[90m])', eval_time: 90m, exp_samples: []}
  - interval: 1m
    input_series:
      - {series: 'up{job="nearseqd"}', values: 0x90}
      - {series: nearseq_files_served, values: 0x90}
      - {series: 'nearseq_calls_total{code="OK"}', values: 0+1000x90}
      - {series: 'nearseq_calls_total{code="UNAVAILABLE"}', values: 0+20x90}
      - {series: 'nearseq_file_loads_total{result="failed"}', values: 0x60 1x30}
      - {series: 'nearseq_calls_refused_total{limit="max-calls"}', values: 0+1x90}
      - {series: nearseq_workers, values: 4x90}
      - {series: nearseq_workers_busy, values: 4x90}
      - {series: 'nearseq_queries_cut_short_total{genome="g"}', values: 0+20x90}
    promql_expr_test:
      - expr: count(count by (alertname) (ALERTS{alertstate="firing"}))
        eval_time: 90m
        exp_samples: [{labels: '{}', value: 7}]
