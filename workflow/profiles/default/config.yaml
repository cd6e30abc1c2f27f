# The greedy scheduler starts at once; the default one starts a solver for each decision.
scheduler: greedy
rerun-incomplete: true
