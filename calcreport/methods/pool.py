"""Pool's shortcuts (1952): on a single-span portal, a formula on the no-sway result replaces the sway distribution."""

from dataclasses import dataclass

import numpy as np

from calcreport.methods import cross
from calcreport.methods.pool_formulas import Correction, NoSway, formulas_for
from calcreport.methods.portal import Portal, portal_of
from calcreport.methods.task import Outcome, Task
from calcreport.stages.arrays import Floats
from calcreport.stages.locked import Locked
from calcreport.stages.movements import translations_from
from calcreport.stages.network import as_chosen, plain_network
from calcreport.stages.statics import Forces, statics
from calcreport.stages.sway import restraint_forces
from calcreport.working.expression import Equation


@dataclass(frozen=True, eq=False)
class Pool(Outcome):
    """`no_sway` holds the forces with the `restraint` in place. `constants` depend on the frame alone.

    The equations are in the sheets' sign convention. There is one correction for each case.
    """

    locked: Locked
    portal: Portal
    braced: cross.Braced
    restraint: Floats
    no_sway: Forces
    constants: tuple[Equation, ...]
    corrections: tuple[Correction, ...]


def require_fit(task: Task) -> Portal:
    return portal_of(task.structure)


def run(task: Task) -> Pool:
    portal, structure, locked, sign = require_fit(task), task.structure, task.locked, task.habits.sign
    network = as_chosen(plain_network(structure.skeleton, task.analysis), task.analysis)
    on_whole_frame = np.zeros(len(locked.loading.load_sets), dtype=np.intp)
    braced = cross.distribute_braced(task, locked, {0: network}, on_whole_frame)
    restraint = restraint_forces(structure.modes, locked.forces, braced.moments)
    no_sway = statics(structure, locked, braced.moments, locked.imposed)

    formulas = formulas_for(structure, portal, sign)
    ends, bases = list(portal.ends), [portal.joints[0], portal.joints[-1]]
    moments, corrections = braced.moments.copy(), []
    for n in range(moments.shape[1]):
        given = NoSway(
            moments=tuple(sign * braced.moments[ends, n]),
            thrusts=tuple(no_sway.reactions[bases, 0, n]),
            restraint=restraint[0, n],
            side_load=locked.loading.forces[:, 0, n].sum(),
            legs_loaded=bool(locked.loading.forces[bases, 0, n].any()),
        )
        corrections.append(formulas.correct(given))
        moments[ends, n] = sign * np.array(corrections[-1].moments)
    return Pool(
        moments=moments,
        translations=translations_from(structure, locked, moments),
        changes=cross.changes_of(braced.runs),
        locked=locked,
        portal=portal,
        braced=braced,
        restraint=restraint,
        no_sway=no_sway,
        constants=formulas.constants,
        corrections=tuple(corrections[: len(task.cases)]),
    )
