import pytest

from krillflow.plotting import panels, plain, save_figures


@pytest.mark.filterwarnings("error")
def test_any_name_is_drawn_and_the_bytes_repeat(tmp_path, caplog):
    def draw(_):
        figure, ax = panels()
        ax.set_title(plain("Криль, Łódź, $5 < α₂ ≈ 10⁻³"))
        return figure

    for folder in ("one", "two"):
        save_figures({"names": draw}, {}, tmp_path / folder, ["names"])
    assert not [record for record in caplog.records if record.levelname == "WARNING"]
    pdf = (tmp_path / "one" / "names.pdf").read_bytes()
    assert pdf == (tmp_path / "two" / "names.pdf").read_bytes()
    assert b"/Type3" not in pdf
