import os
import signal
import time

import pytest

pytestmark = pytest.mark.slow


def test_a_killed_run_resumes_to_the_same_bytes_with_other_cores_folder_and_hash_seed(
    finished, unrun
):
    tables = finished.checksums("*.parquet")
    arguments = [*(f"results/{name}" for name in tables), "--cores=1"]
    variables = {"PYTHONHASHSEED": "2"}

    with unrun.start(*arguments, **variables) as process:
        # Wait until one job has finished and the next is under way.
        lines = iter(process.stdout)
        assert any("Finished job" in line for line in lines)
        kept = unrun.state("*.parquet")
        while not (begun := unrun.unfinished()):
            assert process.poll() is None
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGKILL)
    assert 0 < len(kept) < len(tables)
    # The worst that a power cut could leave: half a file under the final name.
    begun[0].parent.mkdir(exist_ok=True)
    begun[0].write_bytes(b"PAR1")

    assert "--unlock" in unrun.run(*arguments, status=1)
    unrun.run("--unlock")
    unrun.run(*arguments, **variables)
    assert unrun.checksums("*.parquet") == tables
    assert kept.items() <= unrun.state("*.parquet").items()
