__use_yte__: true # lets a value that starts with ? be Python
__definitions__:
  - import os

# The greedy scheduler starts at once; the default one starts a solver for each decision.
scheduler: greedy
rerun-incomplete: true
# A job's reason lists its code files. `--quiet host` brings the reasons back.
quiet: [host, reason]

# No more jobs at once than there are processors, whatever --cores allows: jobs that take turns
# lose their caches, which costs a fifth of the run. `--resources processors=N` sets another limit.
resources:
  processors: ?len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
default-resources:
  processors: 1
set-resource-scopes:
  processors: local # a cluster's jobs do not count
