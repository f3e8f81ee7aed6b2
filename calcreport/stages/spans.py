"""Bending moment, shear, axial force and deflection along every member, from its end forces and its loads."""

from dataclasses import dataclass, replace

import numpy as np

from calcreport.stages import polynomials
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.curves import Curves
from calcreport.stages.loading import Loading
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.statics import Forces


@dataclass(frozen=True, eq=False)
class Spans:
    """One curve for each member, all cut into the same pieces.

    A positive moment stretches the right-hand side. `deflection` is from the displaced chord, to the left-hand side.
    """

    moment: Curves
    axial: Curves
    deflection: Curves

    @property
    def shear(self) -> Curves:
        return self.moment.slope()

    def mixed(self, weights: Floats) -> "Spans":
        return Spans(self.moment.mixed(weights), self.axial.mixed(weights), self.deflection.mixed(weights))


def spans_of(skeleton: Skeleton, loading: Loading, forces: Forces) -> Spans:
    terms, count = loading.terms, len(skeleton.members)
    # The end forces "just inside" already hold the point loads on the ends themselves.
    inside = (terms.at < skeleton.length[terms.member]) & ((terms.at > 0) | (terms.power != 1))
    member = np.concatenate([np.arange(count), terms.member[inside]])
    # Complex numbers sort by their real part first: here by member, then by position.
    cuts, piece = np.unique(member + 1j * np.concatenate([np.zeros(count), terms.at[inside]]), return_inverse=True)
    owner, start = cuts.real.astype(np.intp), cuts.imag.copy()
    first = np.searchsorted(owner, np.arange(count + 1))
    end = np.append(start[1:], 0.0)
    end[first[1:] - 1] = skeleton.length

    jumps = np.zeros((len(start), forces.moments.shape[1], 4, 2))
    np.add.at(jumps, (piece[count:], terms.load_set[inside], terms.power[inside]), terms.size[inside])
    jumps[first[:-1], :, 0, 0] -= forces.moments[::2]
    jumps[first[:-1], :, 1, 0] += forces.shears[::2]
    jumps[first[:-1], :, 1, 1] -= forces.axials[::2]
    moment = _running(Curves(jumps[..., 0], start, end - start, first))
    axial = -_running(replace(moment, coefficients=jumps[..., 1])).slope()
    return Spans(moment, axial, _deflection(skeleton, loading, moment, owner))


def _later_pieces(curves: Curves) -> list[Ints]:
    """Every curve's second piece, then every curve's third, and so on."""
    counts = np.diff(curves.first)
    return [curves.first[:-1][counts > rank] + rank for rank in range(1, counts.max())]


def _running(jumps: Curves) -> Curves:
    """Each piece is the one before it, continued, plus its own terms."""
    sums = jumps.coefficients.copy()
    for pieces in _later_pieces(jumps):
        sums[pieces] += polynomials.shifted(sums[pieces - 1], jumps.length[pieces - 1, None])
    return replace(jumps, coefficients=sums)


def _deflection(skeleton: Skeleton, loading: Loading, moment: Curves, owner: Ints) -> Curves:
    curvature = moment.coefficients / (skeleton.K * skeleton.length)[owner, None, None]
    curvature[:, :, 0] += loading.curvature[owner]
    shape = polynomials.integral(polynomials.integral(curvature))
    for pieces in _later_pieces(moment):
        shape[pieces, :, :2] = polynomials.shifted(shape[pieces - 1], moment.length[pieces - 1, None])[:, :, :2]
    last = moment.first[1:] - 1
    chord = (polynomials.evaluate(shape[last], moment.length[last, None]) / skeleton.length[:, None])[owner]
    shape[:, :, 0] -= chord * moment.start[:, None]
    shape[:, :, 1] -= chord
    return replace(moment, coefficients=shape)
