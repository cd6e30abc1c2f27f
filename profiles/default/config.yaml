# The greedy scheduler starts at once; the default one starts a solver for each decision.
scheduler: greedy
rerun-incomplete: true
# A job's reason lists its code files. `--quiet host` brings the reasons back.
quiet: [host, reason]
