import numpy as np
import pandas as pd
import pytest

from krillflow import catalogue
from krillflow.audit.verdicts import judge, read_published
from krillflow.config import resolve
from krillflow.errors import InputError
from krillflow.files import PROJECT
from krillflow.plotting import save_figures
from krillflow.recruitment.cases import ccamlr_cases
from krillflow.recruitment.claims import claims
from krillflow.recruitment.comparison import case_tables, error_map
from krillflow.recruitment.family import family_table
from krillflow.recruitment.figures import FIGURES
from krillflow.recruitment.inputs import check_inputs
from krillflow.recruitment.table1 import table1, table1_choices

QUICK = {
    "table1": {"runs": 60, "compared_age_classes": [7, 11]},
    "family": {"surveys": [5, 500], "members": 300},
    "comparison": {"runs": 10, "case_years": 2000, "map_years": 500, "map_steps": 4},
}


def study(**changes):
    sections = {key: QUICK.get(key, {}) | changes.get(key, {}) for key in QUICK | changes}
    return resolve({"recruitment": sections})["recruitment"]


@pytest.fixture(scope="module")
def tables():
    own = study()
    return {
        "table1": table1(own, 1),
        "table1_choices": table1_choices(own, 1),
        "family": family_table(ccamlr_cases(own)["base"], own["family"], 1),
        "error_map": error_map(own, 1),
        **case_tables(own, 1),
    }


def differing(tables):
    published = read_published(PROJECT / "data" / "published.csv")
    audit = judge(published[published.claim_id.str.startswith("recruitment.")], [claims(tables)])
    assert len(audit) == 18
    assert audit.agrees.notna().all()
    return {name.split(".", 2)[2] for name in audit.claim_id[audit.verdict == "differs"]}


def test_what_differs_from_the_paper(tables):
    assert differing(tables) == {
        "case1.mean_proportion",
        "case1.mean_recruits",
        "case4.cv_recruits",
        "convergence",
    }


def test_equation_5_one_class_short_of_eleven_accounts_for_the_first_case(tables):
    short = tables["table1_choices"].query("age_classes == 11 and survival_classes == 10")
    reading = short.assign(one_run_se=tables["table1"].one_run_se.to_numpy())
    assert not any(name.startswith("case1") for name in differing(tables | {"table1": reading}))


def test_equation_5_as_printed_raises_the_mean_proportion(tables):
    rows = tables["table1_choices"].query(
        "case == 'case1' and quantity == 'mean_proportion' and bias_equation == 26"
    )
    means = rows[rows.age_classes == 7].set_index("survival_classes").estimate
    assert means[6] < means[7] < means[8]


def test_the_other_bias_term_fails_every_mean_of_recruits(tables):
    changed = table1(study(table1={"bias_equation": 25}), 1)
    assert differing(tables | {"table1": changed}) >= {f"case{n}.mean_recruits" for n in "1234"}


def test_shorter_runs_do_not_widen_the_papers_monte_carlo_error(tables):
    short = table1(study(table1={"trials": 2500}), 1)
    ratio = claims(tables | {"table1": short}).paper_mc_se / claims(tables).paper_mc_se
    assert ratio.median() == pytest.approx(1, abs=0.15)


def test_statements_follow_the_tables(tables):
    family, choices = tables["family"], tables["table1_choices"]
    swapped = {
        "family": family.assign(mean_variance=family.mean_variance.map({"V": "V/N", "V/N": "V"})),
        "table1_choices": choices.assign(bias_equation=choices.bias_equation.map({25: 26, 26: 25})),
    }
    found = differing(tables | swapped)
    assert "bias_term" in found
    assert "convergence" not in found


def test_heavy_tails_are_flagged_in_a_claim(tables):
    heavy = table1(study(paper_cases={"case3": {"cv": 0.42}}, table1={"runs": 10}), 1)
    found = claims(tables | {"table1": heavy})
    flagged = found.claim_id[found.note.str.contains("unreliable")]
    assert list(flagged) == ["recruitment.table1.case3.cv_recruits"]


def test_simulated_recruits_agree_with_their_closed_forms(tables):
    rows = tables["table1"].dropna(subset="exact")
    assert len(rows) == 8
    assert ((rows.estimate - rows.exact).abs() < 4 * rows.se).all()


def test_the_map_marks_infeasible_cells_and_only_the_paper_goes_negative(tables):
    cells = tables["error_map"]
    impossible = cells.cv**2 >= (1 - cells["mean"]) / cells["mean"]
    assert ((cells.status == "infeasible") == impossible).all()
    worst = cells.groupby("method").impossible_share.max()
    assert worst["matched"] == 0
    assert worst["paper"] > 0.1


def test_the_hard_case(tables):
    hard = tables["cases"].query("case == 'hard'").set_index("distribution")
    assert hard.status["inverse-beta"] == "refused"
    assert hard.recruits_error["beta"] == np.inf
    assert abs(hard.variance_error["gamma"]) < 4 * hard.variance_error_se["gamma"]
    bins = tables["histograms"].query("case == 'hard' and distribution == 'beta'")
    negative = bins.query("quantity == 'recruits' and bin_end <= 0").share.sum()
    assert negative == pytest.approx(hard.negative_share["beta"], abs=0.015)


def test_tables_are_described_and_repeatable(tables):
    for name, table in tables.items():
        assert set(table) <= set(catalogue.columns("recruitment", name))
    pd.testing.assert_frame_equal(error_map(study(), 1), tables["error_map"], check_exact=True)


def test_every_figure_draws_from_the_tables_that_it_lists(tables, tmp_path):
    for name in catalogue.planned("recruitment", "figures", []):
        listed = catalogue.entries("recruitment", "figures")[name]["tables"]
        save_figures(FIGURES, {table: tables[table] for table in listed}, tmp_path, [name])
    assert {path.stem for path in tmp_path.glob("*.png")} == set(FIGURES)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"age_classes": 4}, r"ccamlr_cases\.hard.*survival above 1"),
        ({"paper_cases": {"case2": {"cv": 1.5}}}, r"paper_cases\.case2.*feasible range"),
        ({"table1": {"compared_age_classes": [4]}}, r"compared_age_classes.*case1"),
        ({"family": {"surveys": [5, 17]}}, "at least 10 times"),
        ({"table1": {"trials": 10**7}}, "must not exceed"),
    ],
)
def test_config_mistakes_are_caught_before_the_run(changes, message):
    with pytest.raises(InputError, match=message):
        check_inputs(resolve({"recruitment": changes}), {})
