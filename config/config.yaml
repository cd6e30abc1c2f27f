# Every analytic choice in krillflow. The defaults are the papers' own; docs/config.md explains
# how to change them.

seed: 1 # every random stream derives from this and from the name of the work it serves
download: false # true fetches missing third-party files from their publishers
sensitivity: default # or full: the whole factorial, and the long simulation check

inputs: # null looks under $KRILLFLOW_DATA, then data/external/
  hauls: null
  acartia: null
  budworm: null
  kawaguchi_means: null # null uses the bundled reading of the figure
  kawaguchi_bounds: null
