# krillflow: `snakemake --cores 8` rebuilds four papers and audits their printed numbers.
# Each study is also a target, as in `snakemake --cores 8 moult`. Choices are in config/config.yaml.

from snakemake.utils import min_version

min_version("9.10")


# Priority 2 is for the chain from hauls to the grid, the longest, and 1 for the other fits.
# Figures come last, since they can keep every processor busy until the report.
include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/trend.smk"
include: "workflow/rules/moult.smk"
include: "workflow/rules/recruitment.smk"
include: "workflow/rules/copepod.smk"
include: "workflow/rules/sensitivity.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/handlers.smk"


rule all:
    default_target: True
    input:
        REPORT,
        MANIFEST,


onstart:
    start()


onsuccess:
    finish()
