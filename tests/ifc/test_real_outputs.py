"""Write-back on third-party exports, with made-up results so that no model has to be analysed."""

import os
from collections import Counter
from itertools import cycle
from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import pytest

from ifcslab.ifc.opening import open_model, serialise
from ifcslab.ifc.writing import write_back
from tests.ifc.written import FAILED, SKIPPED, VERIFIED, results_for, set_names

pytestmark = pytest.mark.real_models

FOLDER = Path(os.environ.get("IFCSLAB_MODELS", "models"))
MODELS = [path for path in sorted(FOLDER.glob("*.ifc.gz")) if "-ifc2x-" not in path.name]  # That schema is refused.
KINDS = {"IfcSlab": "slab", "IfcPlate": "slab", "IfcBuildingElementProxy": "slab"}
KINDS |= {"IfcBeam": "beam", "IfcMember": "beam", "IfcColumn": "column", "IfcWall": "column"}


def errors_in(file, items, monkeypatch):
    """What the validator says of the header and of `items`. The rest of a real model would take it minutes."""
    logger = ifcopenshell.validate.json_logger()
    with monkeypatch.context() as patch:
        patch.setattr(ifcopenshell.file, "__iter__", lambda _file: iter(items))
        ifcopenshell.validate.validate(file, logger)
    return Counter(statement["message"] for statement in logger.statements)


def repeats(names):
    return len(names) - len(set(names))


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.name)
def test_an_output_keeps_every_entity_and_has_no_new_schema_error(path, monkeypatch):
    def faults(file, new_ids=()):
        elements = [file.by_id(record.step_id) for record in results.elements]
        return (
            errors_in(file, [*elements, *map(file.by_id, new_ids)], monkeypatch),
            repeats([root.GlobalId for root in file.by_type("IfcRoot")]),
            sum(repeats(set_names(element)) for element in elements),
        )

    file = open_model(path).file
    kinds = [(element, kind) for ifc_class, kind in KINDS.items() for element in file.by_type(ifc_class)]
    verdicts = cycle((VERIFIED, FAILED, SKIPPED))
    results = results_for(*((element, next(verdicts) | {"kind": kind}) for element, kind in kinds))
    original, faults_before = set(serialise(file).splitlines()), faults(file)
    write_back(file, results)
    output = serialise(file)
    lines = set(output.splitlines())
    new_ids = [int(line[1 : line.index(b"=")]) for line in lines - original]
    assert original <= lines
    assert len(new_ids) > len(results.elements) > 0
    assert faults(ifcopenshell.file.from_string(output.decode()), new_ids) == faults_before
