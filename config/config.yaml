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

downloads: # used only when download is true
  timeout_seconds: 60 # to connect, and then between one block of data and the next
  attempts: 3
  addresses:
    hauls: https://ramadda.data.bas.ac.uk/repository/entry/show?entryid=8b00a915-94e3-4a04-a903-dd4956346439&output=zip.tree
    acartia: https://raw.githubusercontent.com/ZoopEcoEvo/resp_through_dev/a1bfa4f04529562641693c97b518c4c18d2cb03e/Output/Data/molt_record.csv
    budworm: https://raw.githubusercontent.com/pboesu/replication_candy_1991/fa630aa687a024b6b8fc15e53c34c08ddac4d108/data/budworm_table.csv
