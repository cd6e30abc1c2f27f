"""Downloads. A file that is present has no rule, so Snakemake never replaces or deletes it."""

for wanted in INPUTS.to_download:

    rule:
        name:
            f"download_{wanted}"
        localrule: True  # a cluster's nodes often have no network
        output:
            file=files(wanted)[wanted],
        log:
            f"results/logs/download_{wanted}.log",
        conda:
            ENVIRONMENT
        resources:
            mem_mb=1000,
            runtime=30,
        params:
            name=wanted,
            settings=settings("downloads"),
        script:
            "../../scripts/data_download.py"
