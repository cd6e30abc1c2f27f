"""krillflow: `snakemake --cores 8` rebuilds four papers and audits their printed numbers."""

import os

from snakemake.utils import min_version

min_version("9.10")


include: "workflow/rules/common.smk"


for study in ("trend", "moult", "recruitment", "copepod", "sensitivity", "data", "audit"):
    if (PROJECT / f"workflow/rules/{study}.smk").exists() and study in os.environ.get("ONLY", study):

        include: f"workflow/rules/{study}.smk"
