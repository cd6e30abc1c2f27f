"""The copepod study's claims."""

from krillflow.copepod.claims import claims
from krillflow.pipeline.job import Job, run


def main(job: Job) -> None:
    job.write({"claims": claims(job.tables)})


if __name__ == "__main__":
    run(main, globals()["snakemake"])
