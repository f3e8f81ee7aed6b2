"""Moments and deflections worked at a place on a member come to what the exact curves give there."""

import numpy as np
import pytest

from calcreport.analysis import analyse
from calcreport.report.digits import Digits
from calcreport.report.document import Equations
from calcreport.report.results.along import Place
from calcreport.report.style import Style
from calcreport.units import SYSTEMS
from tests.random_frames import random_frame
from tests.report.packages import case_sections, packaged, walk


@pytest.mark.parametrize("seed", range(16))
def test_any_place_under_any_mix_of_cases(seed):
    results, style = analyse(random_frame(seed)), Style(SYSTEMS["SI"], (-1, 1)[seed % 2], True)
    spans, weights = results.governing.response.spans, np.linspace(1.35, -0.9, len(results.sets.loads))
    pieces = np.arange(len(spans.moment.start))
    at = spans.moment.start + 0.37 * spans.moment.length
    moments, bows = (curves.values(pieces, at) @ weights for curves in (spans.moment, spans.deflection))
    for m, x, moment, bow in zip(spans.moment.owner, at, moments, bows, strict=True):
        place, sagging = Place(results, weights, m, x, style, Digits(2, 2, 2, 2, 2)), results.skeleton.sagging[m]
        assert place.moment(moment, "").expression.value == pytest.approx(sagging * moment, abs=1e-7)
        assert place.deflection("")[-1].expression.value == pytest.approx(-sagging * bow, abs=1e-10)


def test_the_sample_joint_balances():
    documents = [packaged(random_frame(seed), detail="full")[1] for seed in range(10)]
    blocks = [block for document in documents for case in case_sections(document) for block in walk(case, Equations)]
    sums = [line.expression.value for block in blocks for line in block.lines if isinstance(line.symbol, tuple)]
    assert len(sums) > 10
    assert sums == pytest.approx([0] * len(sums), abs=1e-6)
