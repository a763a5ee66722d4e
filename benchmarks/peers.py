"""The same work in other programs: build, solve, and read every force, tension positive."""

try:
    import openseespy.opensees as ops
    from anastruct import SystemElements
    from Pynite import FEModel3D
except (ImportError, RuntimeError) as error:
    raise SystemExit(
        f"{error}\nInstall the peers with: pip install '.[benchmark]'. OpenSees also needs libblas3 and liblapack3."
    ) from error

E, AREA = 200.0, 1000.0


def with_anastruct(truss):
    system = SystemElements(EA=E * AREA)
    members = [system.add_truss_element([truss.points[a], truss.points[b]]) for a, b in truss.members]
    ids = {(node.vertex.x, node.vertex.y): number for number, node in system.node_map.items()}
    for node, fix in truss.supports.items():
        (system.add_support_hinged if fix == "xy" else system.add_support_roll)(ids[truss.points[node]])
    for node, fy in truss.loads.items():
        system.point_load(ids[truss.points[node]], Fy=fy)
    system.solve()
    return [system.get_element_results(member)["Nmax"] for member in members]


def pynite_model(truss):
    model = FEModel3D()
    model.add_material("steel", E, 80.0, 0.3, 0.0)
    model.add_section("bar", AREA, 1.0, 1.0, 1.0)
    for node, (x, y) in enumerate(truss.points):
        fix = truss.supports.get(node, "")
        model.add_node(str(node), x, y, 0.0)
        model.def_support(str(node), "x" in fix, "y" in fix, True, True, True, True)
    for number, (start, end) in enumerate(truss.members):
        model.add_member(str(number), str(start), str(end), "steel", "bar")
        model.def_releases(str(number), Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    for node, fy in truss.loads.items():
        model.add_node_load(str(node), "FY", fy)
    return model


def pynite_solve(model):
    model.analyze_linear(check_stability=False)


def pynite_forces(model):
    return [-member.axial(0) for member in model.members.values()]


def with_pynite(truss):
    model = pynite_model(truss)
    pynite_solve(model)
    return pynite_forces(model)


def with_opensees(truss):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for node, (x, y) in enumerate(truss.points):
        ops.node(node, x, y)
    ops.uniaxialMaterial("Elastic", 1, E)
    for number, (start, end) in enumerate(truss.members):
        ops.element("Truss", number, start, end, AREA, 1)
    for node, fix in truss.supports.items():
        ops.fix(node, int("x" in fix), int("y" in fix))
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for node, fy in truss.loads.items():
        ops.load(node, 0.0, fy)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return [ops.basicForce(number)[0] for number in range(len(truss.members))]
