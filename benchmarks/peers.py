"""The same frame in other programs. Run as `python -m benchmarks.peers pynite STOREYS BAYS`.

Each builds the model, solves it, and returns every member's end moments.
"""

import json
import sys

from benchmarks.grids import AREA, INERTIA, LINE_LOAD, SIDE_LOAD, E, joint, joints, members

Moments = dict[str, tuple[float, float]]


def pynite(storeys: int, bays: int) -> Moments:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", E, E / 2.6, 0.3, 0)
    model.add_section("main", AREA, INERTIA, INERTIA, INERTIA)
    for name, x, y in joints(storeys, bays):
        model.add_node(name, x, y, 0)
        model.def_support(name, y == 0, y == 0, True, True, True, y == 0)
    for name, i, j in members(storeys, bays):
        model.add_member(name, i, j, "steel", "main")
        if name.startswith("B"):
            model.add_member_dist_load(name, "FY", -LINE_LOAD, -LINE_LOAD)
    for floor in range(1, storeys + 1):
        model.add_node_load(joint(floor, 0), "FX", SIDE_LOAD)
    model.analyze_linear(check_stability=False)
    return {name: tuple(member.F()[[5, 11], 0].tolist()) for name, member in model.members.items()}


def opensees(storeys: int, bays: int) -> Moments:
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    nodes = {}
    for tag, (name, x, y) in enumerate(joints(storeys, bays), 1):
        nodes[name] = tag
        ops.node(nodes[name], x, y)
        if y == 0:
            ops.fix(nodes[name], 1, 1, 1)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    tags = {}
    for tag, (name, i, j) in enumerate(members(storeys, bays), 1):
        tags[name] = tag
        ops.element("elasticBeamColumn", tag, nodes[i], nodes[j], AREA, E, INERTIA, 1)
        if name.startswith("B"):
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", -LINE_LOAD)
    for floor in range(1, storeys + 1):
        ops.load(nodes[joint(floor, 0)], SIDE_LOAD, 0, 0)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return {name: tuple(ops.eleForce(tag)[2::3]) for name, tag in tags.items()}


if __name__ == "__main__":
    json.dump({"pynite": pynite, "opensees": opensees}[sys.argv[1]](*map(int, sys.argv[2:])), sys.stdout)
