"""A cut-down copy of matplotlib's DejaVu Sans, for speed.

Each PDF embeds the glyphs that it uses, and cutting those out of the whole font takes as long as
drawing and saving the figure. Cutting them from this copy does not. Other characters still come
from the whole font.
"""

import atexit
import shutil
import tempfile
from functools import cache
from itertools import chain
from pathlib import Path

import matplotlib as mpl
from fontTools import subset
from matplotlib.font_manager import FontEntry, fontManager

_NAME = "krillflow sans"
# Latin-1, Greek, punctuation, superscripts and subscripts, and the commonest mathematical signs.
_CHARACTERS = [
    *chain(range(0x20, 0x100), range(0x391, 0x3CA), range(0x2010, 0x2034), range(0x2070, 0x208F)),
    *map(ord, "−√∞≈≤≥→"),
]


@cache
def font_families() -> list[str]:
    """The value for matplotlib's `font.family`. The copy lasts as long as the process."""
    options = subset.Options(legacy_kern=True, glyph_names=True, notdef_outline=True)
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH"]
    folder = Path(tempfile.mkdtemp(prefix="krillflow-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    source = Path(mpl.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
    with subset.load_font(source, options) as font:
        cutter = subset.Subsetter(options)
        cutter.populate(unicodes=_CHARACTERS)
        cutter.subset(font)
        font.save(folder / source.name)
    fontManager.ttflist.append(
        FontEntry(fname=str(folder / source.name), name=_NAME, weight=400, size="scalable")
    )
    return [_NAME, "DejaVu Sans"]
