"""Small models of ours, damaged at random. `python -m tests.files.mutants FIRST LAST` checks a range of seeds."""

import contextlib
import faulthandler
import io
import json
import random
import re
import sys
import tempfile
from functools import cache
from pathlib import Path

import ifcopenshell.guid
from model_builder import Building, rectangle

from ifcslab.cli import main

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
MODELS = [(schema, tessellated) for schema in SCHEMAS for tessellated in (False, True)]
HANG_S = 120

_REFERENCE = re.compile(r"(?<=[(,])#\d+")
_REAL = re.compile(r"(?<=[(,])-?\d+\.\d*(E[-+]?\d+)?(?=[,)])")
_VALUE = re.compile(r"(?<=[(,])(#\d+|-?[\d.]+(E[-+]?\d+)?|'[^']*'|\.\w+\.|\$|\([^()']*\))(?=[,)])")
_CLASS = re.compile(r"(?<==)\w+")
_SIZES = ("0.", "-1.", "-0.2", "1.E-9", "0.004", "37.", "1.E4", "1.E7", "1.E11", "1.E30", "-1.E300")
_WRONG_VALUES = ("$", "*", "''", "'x'", "0", "7", "-1", "2.5", ".T.", ".X.", "()", "(1.,2.)", "(())", "IFCREAL(1.)")


@cache
def model(schema="IFC4", tessellated=False):
    """A passing bay with a wall, a stated load, an opening, a mapped column, a clipped beam and an assembly."""
    building = Building(schema, "m" if tessellated else "cm", tessellated=tessellated)
    corners = rectangle(0, 0, 3, 3)
    for number, (start, end) in enumerate(zip(corners, corners[1:] + corners[:1], strict=True), 1):
        building.column(
            f"P{number}", start, 0, 3, (0.3, 0.3), diameter=0.35 if number == 3 and not tessellated else None
        )
        building.beam(f"V{number}", start, end, 3)
    building.slab("L1", corners, 3, 0.14, inputs={"live_kn_m2": 3.0})
    building.wall("W1", (0.2, 0), (2.8, 0), 3, 4, 0.14, load_bearing=False, material="Alvenaria")
    file = building.build()
    _elaborate(file, 1 if tessellated else 100)
    return file.to_string()


def _elaborate(file, per_metre):
    new = file.create_entity
    named = {element.Name: element for element in file.by_type("IfcElement")}
    bodies = {name: element.Representation.Representations[0] for name, element in named.items()}
    context, slab = bodies["L1"].ContextOfItems, named["L1"]

    def root(ifc_class, **attributes):
        global_id = ifcopenshell.guid.compress(f"{len(file.by_type('IfcRoot')):032x}")
        return new(ifc_class, GlobalId=global_id, OwnerHistory=slab.OwnerHistory, **attributes)

    def point(*metres):
        return new("IfcCartesianPoint", [float(value * per_metre) for value in metres])

    def axes(*metres):
        return new("IfcAxis2Placement3D", point(*metres))

    def shape(*items, identifier="Body", kind="SweptSolid"):
        return new("IfcShapeRepresentation", context, identifier, kind, items)

    square = new(
        "IfcRectangleProfileDef", "AREA", None, new("IfcAxis2Placement2D", point(0, 0)), *[0.4 * per_metre] * 2
    )
    shaft = new("IfcExtrudedAreaSolid", square, axes(0, 0, -0.1), new("IfcDirection", (0.0, 0.0, 1.0)), 0.4 * per_metre)
    opening = root(
        "IfcOpeningElement",
        ObjectPlacement=new("IfcLocalPlacement", slab.ObjectPlacement, axes(1, 1, 0)),
        Representation=new("IfcProductDefinitionShape", Representations=[shape(shaft)]),
    )
    root("IfcRelVoidsElement", RelatingBuildingElement=slab, RelatedOpeningElement=opening)

    source = new("IfcRepresentationMap", axes(0, 0, 0), bodies["P1"])
    mapped = new("IfcMappedItem", source, new("IfcCartesianTransformationOperator3D", None, None, point(0, 0, 0), 1.0))
    named["P1"].Representation.Representations = [shape(mapped, kind="MappedRepresentation")]

    above = new("IfcHalfSpaceSolid", new("IfcPlane", axes(0, 0, 0.5)), False)
    bodies["V2"].Items = [new("IfcBooleanResult", "DIFFERENCE", bodies["V2"].Items[0], above)]
    bodies["V2"].RepresentationType = "CSG"
    axis = shape(new("IfcPolyline", [point(0, 0), point(3, 0)]), identifier="Axis", kind="Curve2D")
    named["V1"].Representation.Representations = [axis, bodies["V1"]]

    assembly = root("IfcElementAssembly", Name="Frame", PredefinedType="RIGID_FRAME")
    root("IfcRelAggregates", RelatingObject=assembly, RelatedObjects=[named["V3"], named["V4"]])
    grey = new("IfcSurfaceStyleRendering", new("IfcColourRgb", None, 0.5, 0.5, 0.5), 0.0, ReflectanceMethod="FLAT")
    style = new("IfcSurfaceStyle", "Grey", "BOTH", [grey])
    styles = [new("IfcPresentationStyleAssignment", [style]) if file.schema == "IFC2X3" else style]
    new("IfcStyledItem", bodies["V4"].Items[0], styles)

    slab_type = root("IfcSlabType", Name="Laje", PredefinedType="FLOOR")
    root("IfcRelDefinesByType", RelatedObjects=[slab], RelatingType=slab_type)
    layer = new("IfcMaterialLayer", new("IfcMaterial", "Concreto C25"), 0.14 * per_metre)
    root("IfcRelAssociatesMaterial", RelatedObjects=[slab_type], RelatingMaterial=new("IfcMaterialLayerSet", [layer]))


def _replaced(pattern, choices):
    """A mutation that puts one of `choices(lines)` in the place of one match of `pattern`."""

    def mutate(lines, rng):
        row = _any_row(lines, rng, pattern)
        found = rng.choice(list(pattern.finditer(lines[row])))
        lines[row] = lines[row][: found.start()] + rng.choice(choices(lines, row)) + lines[row][found.end() :]

    return mutate


def _any_row(lines, rng, pattern=_CLASS):
    """Each class is as likely as any other, or nearly every mutation would be of a point."""
    rows = {}
    for row, line in enumerate(lines):
        if pattern.search(line):
            rows.setdefault(_CLASS.search(line)[0], []).append(row)
    return rng.choice(rng.choice(list(rows.values())))


def _ids(lines):
    return [line.partition("=")[0] for line in lines]


def _drop_line(lines, rng):
    del lines[_any_row(lines, rng)]


def _drop_stretch(lines, rng):
    start = rng.randrange(len(lines))
    del lines[start : start + rng.randint(2, 20)]


MUTATIONS = {
    "dropped line": _drop_line,
    "dropped stretch": _drop_stretch,
    "broken reference": _replaced(_REFERENCE, lambda lines, row: ["#999999"]),
    "retargeted reference": _replaced(_REFERENCE, lambda lines, row: _ids(lines)),
    "cycle": _replaced(_REFERENCE, lambda lines, row: _ids(lines[row : row + 4])),
    "wrong class": _replaced(_CLASS, lambda lines, row: sorted({_CLASS.search(line)[0] for line in lines})),
    "wrong value": _replaced(_VALUE, lambda lines, row: _WRONG_VALUES),
    "size": _replaced(_REAL, lambda lines, row: _SIZES),
}
LOSSES = ("dropped line", "dropped stretch", "broken reference")


def mutant(seed, source=None):
    """The names of the mutations made, the model before them, and the model after."""
    rng = random.Random(seed)
    original = source or model(*rng.choice(MODELS))
    head, data, tail = re.fullmatch(r"(.*\nDATA;\n)(.*)(\nENDSEC;.*)", original, re.DOTALL).groups()
    lines = data.split("\n")
    names = rng.choices(list(MUTATIONS), k=rng.choice((1, 1, 1, 3)))
    for name in names:
        MUTATIONS[name](lines, rng)
    return names, original, head + "\n".join(lines) + tail


def checked(text, *options):
    """The exit code of `ifcslab check`, its results if any, and what it said on stderr."""
    with tempfile.TemporaryDirectory() as folder:
        path, results = Path(folder, "model.ifc"), Path(folder, "out/results.json")
        path.write_text(text)
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()) as said:
            code = main(["check", str(path), "-o", str(results.parent), "--lang", "en", *options])
        return code, json.loads(results.read_bytes()) if results.exists() else None, said.getvalue()


@cache
def _whole(text, *options):
    return checked(text, *options)[1]


def fault(seed, source=None):
    """The exit code of one mutant, and what is wrong with how it ended, if anything."""
    names, original, text = mutant(seed, source)
    options = ("--geometry", "occt" if seed % 5 == 0 else "ifclite")
    code, results, said = checked(text, *options)
    if code not in (0, 1, 2, 3) or (results is None) != (code == 2):
        return code, f"seed {seed} {names}: exit {code}: {said}"
    if code == 0 and set(names) <= set(LOSSES):
        loads, whole = results["equilibrium"], _whole(original, *options)["equilibrium"]
        if any(loads[case]["applied_kn"] < 0.999 * whole[case]["applied_kn"] for case in whole):
            return code, f"seed {seed} {names}: passes with less load than the whole model has"
    return code, None


if __name__ == "__main__":
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        print(seed, end=" ", flush=True)  # Before the run, so that a crash leaves its seed on the last line.
        faulthandler.dump_traceback_later(HANG_S, exit=True, file=sys.stdout)
        print(*fault(seed), flush=True)
