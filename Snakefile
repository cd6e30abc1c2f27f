# krillflow: `snakemake --cores 8` rebuilds four papers and audits their printed numbers.

import os

from snakemake.utils import min_version

min_version("9.10")


include: "workflow/rules/common.smk"


LOADED = []
for study in ("data", "trend", "moult", "recruitment", "copepod", "sensitivity", "audit"):
    if (PROJECT / f"workflow/rules/{study}.smk").exists() and study in os.environ.get(
        "ONLY", study
    ):
        if study == "audit" and len(LOADED) < 6:
            continue
        LOADED.append(study)

        include: f"workflow/rules/{study}.smk"


include: "workflow/rules/handlers.smk"


rule all:
    default_target: True
    input:
        [REPORT, MANIFEST] if "audit" in LOADED else [],


onstart:
    start()


onsuccess:
    finish()
