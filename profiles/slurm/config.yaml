# snakemake --workflow-profile slurm; see docs/cluster.md. Each rule states its memory and time.
executor: slurm
jobs: 100
latency-wait: 60 # seconds for a node's output to appear on a shared file system
rerun-incomplete: true
scheduler: greedy
set-threads: {audit_report: 1} # not worth a wait for four free cores
quiet: [host, reason]
