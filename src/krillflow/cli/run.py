"""krillflow run: the workflow that is installed with the package."""

import os
import sys

import click

from krillflow.files import PROJECT


class _PassThrough(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Keep the arguments as they are; click would remove the `--` that precedes targets."""
        is_ours = {"-h", "--help", "--version"} & set(args)
        return super().parse_args(ctx, args if is_ours else ["--", *args])


@click.command("run", cls=_PassThrough)
@click.argument("arguments", nargs=-1, metavar="[SNAKEMAKE ARGUMENTS]...")
def command(arguments: tuple[str, ...]) -> None:
    """Rebuild the four papers into results/ in the current folder.

    Every argument goes to Snakemake: a target such as `moult`, --dry-run, --configfile FILE,
    or --workflow-profile slurm.

    \b
    Example:
      krillflow run --cores 8
      krillflow run --cores 8 --config download=true
    """
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", str(PROJECT / "Snakefile")]
    # Snakemake takes over this process, so that signals and the exit status are its own.
    os.execv(sys.executable, [*snakemake, *arguments])
