import pandas as pd
import pytest

from krillflow import catalogue
from krillflow.audit.verdicts import judge, read_published
from krillflow.config import resolve
from krillflow.copepod.age_runs import age_tables
from krillflow.copepod.claims import claims
from krillflow.copepod.datasets import SUMMARIES, fit_tables, summarise_acartia
from krillflow.copepod.figures import FIGURES
from krillflow.copepod.individual_runs import individual_tables
from krillflow.copepod.inputs import check_inputs
from krillflow.copepod.theses import thesis_tables
from krillflow.errors import InputError
from krillflow.files import PROJECT
from krillflow.tables.store import write_table

BUNDLED = {name: PROJECT / "data" / "copepod" / f"{name}.csv" for name in SUMMARIES}
QUICK = {
    "individual_model": {"replicates": 5},
    "temora": {"other_cvs": []},
    "pseudocalanus": {"other_cvs": [], "other_steps_days": [0.5]},
    "theses": {"sds_days": [1, 4], "cvs": [0.1, 0.4]},
}


def model_tables(**changes):
    study = resolve({"copepod": QUICK | changes})["copepod"]
    return individual_tables(study, 1) | age_tables(study) | thesis_tables(study)


@pytest.fixture(scope="module")
def tables(choices):
    return model_tables() | fit_tables(BUNDLED, choices)


def test_the_bundled_summary_regenerates(shared_data):
    for name, table in summarise_acartia(shared_data / "copepod/acartia_molt_record.csv").items():
        assert table.to_csv(index=False, lineterminator="\n") == BUNDLED[name].read_text()


def test_every_table_and_figure_is_made_without_third_party_files(tables, tmp_path):
    for name in set(catalogue.planned("copepod", "tables", [])) - {"claims"}:
        write_table(tables[name], tmp_path / "table.parquet", "copepod", name)
    for name in catalogue.planned("copepod", "figures", []):
        own = {
            table: tables[table]
            for table in catalogue.entries("copepod", "figures")[name]["tables"]
        }
        assert all(axes.lines for axes in FIGURES[name](own).axes)


def test_every_acartia_is_accounted_for(tables):
    past = tables["acartia_development"].query("treatment == 'both' and family == 'gamma'")
    durations = tables["acartia_durations"].query("family == 'gamma'")
    assert set(past.animals) == {110}
    entered = durations.completed + durations.censored + durations.entry_unseen
    assert list(entered) == list(past.seen_past[:-1])


def test_no_number_from_assumed_inputs_is_called_reproduced(tables):
    published = read_published(PROJECT / "data" / "published.csv")
    audit = judge(published[published.claim_id.str.startswith("copepod.")], [claims(tables)])
    assert audit.groupby(["kind", "verdict"]).size().to_dict() == {
        ("number", "not-checkable"): 3,
        ("number", "reconstructed"): 18,
        ("statement", "reconstructed"): 4,
    }


def test_the_theses_are_decided_by_the_tables(tables):
    def holds(results):
        return list(claims(results).holds.dropna())

    assert holds(tables) == [True, False, False, False]
    other = model_tables(
        pseudocalanus=QUICK["pseudocalanus"] | {"step_days": 0.1},
        theses={"sds_days": [0.1, 0.5], "cvs": [0.02, 0.05]},
    )
    assert holds(other) == [False, False, True, True]
    by_formula = tables["delay"].assign(formula_days=11.0, indexing_days=1.0)
    assert holds(tables | {"delay": by_formula})[1]


def test_too_few_age_classes_are_refused():
    with pytest.raises(InputError, match="stage_span_days"):
        check_inputs(resolve({"copepod": {"pseudocalanus": {"stage_span_days": 3}}}), {})


def test_an_animal_with_two_treatments_is_refused(tmp_path):
    rows = {"id": "a", "treatment": ["control", "heat"], "days": [0, 1], "stage": ["n", "c6"]}
    pd.DataFrame(rows).to_csv(path := tmp_path / "records.csv", index=False)
    with pytest.raises(InputError, match="row 3, column 'treatment'"):
        check_inputs(resolve(), {"acartia": path})
