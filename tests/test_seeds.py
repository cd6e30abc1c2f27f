import subprocess
import sys

from krillflow.seeds import generator


def test_a_stream_is_the_same_in_another_process():
    code = "from krillflow.seeds import generator; print(generator(1, 'model', 7).random())"
    said = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert float(said) == generator(1, "model", 7).random()


def test_the_seed_and_each_label_change_the_stream():
    works = [(1,), (2,), (1, "a"), (1, "a", "b"), (1, "b", "a"), (1, "ab"), (1, 1, 12), (1, 11, 2)]
    assert len({generator(*work).random() for work in works}) == len(works)
