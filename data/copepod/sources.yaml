# Frequency tables that krillflow computes from the Acartia records. They serve when that file is
# absent, and give the same fits. To remake one, write the table of the same name in
# results/copepod/ as CSV; src/krillflow/copepod/tables.yaml describes the columns.

acartia_spells:
  file: acartia_spells.csv
  source: &acartia >-
    Computed from the moult records of Holmes-Hackerd, Sasaki and Dam,
    doi:10.1371/journal.pone.0282380 (CC BY 4.0)
  holds: Animals by treatment and stage, and by the visits between which they entered and left it
  units: &units days since the first visit

acartia_counts:
  file: acartia_counts.csv
  source: *acartia
  holds: Living animals by treatment, day and stage
  units: *units
