"""One batch of the specifications."""

from krillflow.pipeline.job import Job, run
from krillflow.sensitivity.grid import fit_specifications
from krillflow.sensitivity.plan import specifications


def main(job: Job) -> None:
    chosen = specifications(job.params["levels"], job.params["sample"], job.settings["seed"])
    own = chosen[int(job.wildcards["batch"]) :: job.params["batches"]]
    job.write({"grid_batch": fit_specifications(own, job.tables["haul_variants"], job.settings)})


if __name__ == "__main__":
    run(main, globals()["snakemake"])
