"""Every mistake that is tried on a batch of figures, with the figures that it would have given."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from calcreport.checking.by_hand import begun_from, unfinished
from calcreport.checking.calculation import Calculation
from calcreport.checking.comparison import Comparison
from calcreport.checking.quantities import QUANTITIES, SIGNED, WORKING
from calcreport.checking.slips import UNIT_PAIRS, usual_units
from calcreport.checking.trials import Mistake, Trial
from calcreport.checking.wrong_frames import axial_strain, equal_stiffnesses, wrong_supports
from calcreport.checking.wrong_loads import wrong_loads
from calcreport.errors import InputError
from calcreport.report.style import Style
from calcreport.stages.arrays import Floats
from calcreport.stages.misfit import Misfit


class Candidates(NamedTuple):
    """`predicted` is (mistake, figure)."""

    mistakes: list[Mistake]
    predicted: Floats


def candidates(comparison: Comparison, every_case: Calculation, style: Style) -> Candidates:
    mistakes, predicted = list[Mistake](), [np.zeros((0, len(comparison.exact)))]
    for trial in _trials(comparison, every_case, style):
        with suppress(InputError):
            predicted.append(comparison.batch.read(trial.calculation, comparison.convention)[0].T)
            mistakes += trial.mistakes
    for mistake, values in (*_other_signs(comparison), *_other_units(comparison)):
        mistakes.append(mistake)
        predicted.append(values[None])
    return Candidates(mistakes, np.vstack(predicted))


def carried_through(comparison: Comparison) -> Candidates:
    """What a sound distribution gives from the table's own factors and fixed-end moments, where those are wrong."""
    batch, skeleton, claimed = comparison.batch, comparison.batch.exact.skeleton, comparison.claimed
    wrong = {name: rows for name, rows in batch.rows.items() if name in WORKING and comparison.differs[rows].any()}
    extra, factors = np.zeros((2, len(skeleton.joint_of))), {}
    for quantity, rows in wrong.items():
        rows = rows[comparison.differs[rows]]
        if quantity == "fixed_end_moment":
            extra[:, batch.index[rows]] = (comparison.signs * (claimed - comparison.either_way))[:, rows]
        else:
            factors = dict(zip(batch.index[rows].tolist(), claimed[rows].tolist(), strict=True))
    how = "the table's own " + " and ".join(QUANTITIES[quantity].stage for quantity in wrong)
    with suppress(InputError, Misfit, np.linalg.LinAlgError):
        if wrong and batch.case is not None:
            trial = begun_from(batch.exact, extra, factors, how)
            return Candidates(list(trial.mistakes), batch.read(trial.calculation, comparison.convention)[0].T)
    return Candidates([], np.zeros((0, len(claimed))))


def _trials(comparison: Comparison, every_case: Calculation, style: Style) -> Iterator[Trial]:
    exact, suspicion = comparison.batch.exact, _suspicion(comparison)
    families: list[Callable[[], Iterator[Trial]]] = [
        lambda: wrong_supports(exact, suspicion, _turning(comparison)),
        lambda: equal_stiffnesses(exact),
    ]
    if comparison.batch.case is not None:
        families += [
            lambda: unfinished(exact),
            lambda: wrong_loads(exact, suspicion, style),
            lambda: axial_strain(exact),
        ]
        names = exact.frame.set_names
        if len(names) > 1:
            yield Trial([Mistake(None, f"the loads of {name} in place of these") for name in names], every_case)
    for family in families:
        # A mistaken analysis may be one that cannot be done, and then nobody did it.
        with suppress(InputError, Misfit, np.linalg.LinAlgError):
            yield from family()


def _suspicion(comparison: Comparison) -> Floats:
    """The largest difference at each joint."""
    batch, skeleton = comparison.batch, comparison.batch.exact.skeleton
    off, suspicion = np.abs(comparison.claimed - comparison.exact), np.zeros(len(skeleton.joints))
    for quantity, rows in batch.rows.items():
        on, places = QUANTITIES[quantity].on, batch.index[rows]
        joints = places if on == "support" else skeleton.joint_of[places * (2 if on == "member" else 1)]
        np.maximum.at(suspicion, joints, off[rows])
    return suspicion


def _turning(comparison: Comparison) -> dict[str, bool]:
    """Whether the figures show a moment at each support that has a single member."""
    batch, skeleton = comparison.batch, comparison.batch.exact.skeleton
    alone = np.bincount(skeleton.joint_of) == 1
    alone &= ~batch.exact.loading.couples.any(axis=1)
    return {
        skeleton.joints[joint]: bool(abs(comparison.claimed[n]) > comparison.allowed[n])
        for n in batch.rows.get("end_moment", ())
        if alone[joint := skeleton.joint_of[batch.index[n]]]
    }


def _other_signs(comparison: Comparison) -> Iterator[tuple[Mistake, Floats]]:
    """Another convention throughout, or the opposite one for a single quantity."""
    batch, convention = comparison.batch, comparison.convention
    if convention.positive == "magnitude":
        return
    for positive in SIGNED:
        values = batch.read(batch.exact, convention._replace(positive=positive))[0][:, 0]
        yield Mistake("sign", f"{positive} moments taken as positive"), values
    for quantity, rows in batch.rows.items():
        values = comparison.exact.copy()
        values[rows] *= -1
        yield Mistake("sign", f"the sign of every {QUANTITIES[quantity].title} reversed"), values


def _other_units(comparison: Comparison) -> Iterator[tuple[Mistake, Floats]]:
    """All the figures in another system of units, or only the moments, or only the forces."""
    batch = comparison.batch
    kinds = np.array([QUANTITIES[figure.claim.quantity].kind for figure in batch.figures])
    present = [kind for kind in ("moment", "force") if kind in kinds]
    for chosen in [present, *([kind] for kind in present if len(present) > 1)]:
        for n in range(len(UNIT_PAIRS)):
            factors = np.ones(len(kinds))
            for kind in chosen:
                factors[kinds == kind] = batch.factor[kinds == kind] / usual_units(kind)[n].factor
            if np.abs(factors - 1).max() > 1e-6:
                words = " and ".join(f"the {kind}s read as {usual_units(kind)[n].label}" for kind in chosen)
                yield Mistake("unit", words), comparison.exact * factors
