import copy

import pytest

from krillflow.audit.departures import departures
from krillflow.files import checksum

SETTINGS = {"seed": 1, "download": False, "trend": {"models": [1, 2]}, "moult": {"days": 5}}


@pytest.fixture
def changes(tmp_path):
    means = tmp_path / "means.csv"
    means.write_text("1\n")
    baseline = {"settings": copy.deepcopy(SETTINGS), "inputs": {"means": checksum(means)}}
    del baseline["settings"]["download"]

    def find(paper_edition=True, content="1\n", **settings):
        means.write_text(content)
        inputs = {"moult": {"means": means}, "trend": {"hauls": means}}
        table = departures(SETTINGS | settings, inputs, paper_edition, baseline)
        return list(table.itertuples(index=False, name=None))

    return find


def test_where_files_come_from_is_no_departure(changes):
    assert changes(download=True, inputs={"hauls": "elsewhere.csv"}) == []


def test_another_seed_still_tests_the_papers(changes):
    assert changes(seed=2) == [("", "seed is 2, not 1", False)]


def test_a_setting_voids_the_verdicts_of_its_own_study(changes):
    assert changes(trend={"models": [1]}) == [("trend", "trend.models is [1], not [1, 2]", True)]


def test_a_file_voids_the_verdicts_of_the_study_that_reads_it(changes):
    [(study, change, voids)] = changes(content="2\n")
    assert (study, voids) == ("moult", True)
    assert "means.csv" in change


def test_hauls_are_judged_by_edition(changes):
    assert [(study, voids) for study, _, voids in changes(paper_edition=False)] == [("trend", True)]
