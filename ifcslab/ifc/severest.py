"""One element stands for several parts, so it takes the severest of what they state."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ifcslab.elements import Statement
from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.inputs import Inputs
from ifcslab.project import Project
from ifcslab.rulebook import Rulebook

Severity = Callable[[Inputs], Any]


def _amount(key: str) -> Severity:
    return lambda inputs: inputs.value(key, 0)


# By the keys that are decided together.
_LOADS: dict[tuple[str, ...], Severity] = {
    ("live_kn_m2", "use"): lambda inputs: inputs.live_kn_m2().value,
    **{
        (key,): _amount(key)
        for key in ("finishes_kn_m2", "permanent_kn_m2", "wall_kn_m", "permanent_kn_m", "live_kn_m")
    },
}
_OF_STRUCTURE: dict[tuple[str, ...], Severity] = {
    ("material",): lambda inputs: inputs.material != "concrete",
    ("fck_mpa",): lambda inputs: -float(inputs.fck_mpa().value),
    ("exposure_class",): _amount("exposure_class"),  # I to IV sort as text.
    ("cover_mm",): lambda inputs: inputs.cover_mm("slab").value,
    ("aggregate",): lambda inputs: -inputs.rules.code.concrete.aggregate_factor[inputs.value("aggregate")],
    ("system",): lambda inputs: inputs.value("system", "solid") not in ("solid", "flat"),
    ("load_bearing",): lambda inputs: {False: 0, None: 1, True: 2}[inputs.value("load_bearing")],
    ("on_grade",): lambda inputs: {True: 0, None: 1, False: 2}[inputs.value("on_grade")],
}


def adopt_statements(
    whole: Draft, structure: Sequence[Draft], others: Sequence[Draft], project: Project, rules: Rulebook
) -> None:
    """What a part leaves unsaid it has from the whole, or by default. From a covering only its loads count."""
    own, element = whole.stated.statements, whole.element()
    chains = {part: sorted([*part.stated.statements, *own], key=_tier) for part in (*structure, *others)}
    chains[whole] = own
    inputs = {
        part: Inputs.of(replace(element, statements=tuple(chain)), project, rules) for part, chain in chains.items()
    }
    adopted, differing = [], []
    for keys, severity in (_LOADS | _OF_STRUCTURE).items():
        loaded = [part for part in others if keys in _LOADS and _about(keys, part.stated.statements)]
        severities = {part: severity(inputs[part]) for part in (*structure, *loaded)}
        worst = max(severities, key=lambda part: (severities[part], bool(_about(keys, chains[part]))))
        adopted += _about(keys, chains[worst])
        if len(set(severities.values())) > 1:
            differing.append(keys[0])
    decided = {key for keys in (*_LOADS, *_OF_STRUCTURE) for key in keys}
    rest = tuple(key for statement in own for key in statement.values if key not in decided)
    whole.stated.statements = adopted + _about(rest, own)
    for part in (*structure, *others):
        if part is not whole:
            whole.stated.problems += part.stated.problems if part in structure else _input_faults(part)
            whole.stated.has_unread_load |= part.stated.has_unread_load
            whole.stated.warnings += part.stated.warnings
    if differing:
        message = _(
            "The parts of an element differ in {keys}. The severest value is taken for all of it.",
            keys=", ".join(differing),
        )
        whole.stated.warnings.append(("parts_differ", message))


def _input_faults(part: Draft) -> list[str]:
    return [message for code, message in part.stated.warnings if code == "bad_input"]


def _tier(statement: Statement) -> tuple[bool, bool, bool]:
    return statement.source != "project", not statement.by_user, statement.source != "model"


def _about(keys: tuple[str, ...], statements: Sequence[Statement]) -> list[Statement]:
    """The statements, cut down to these keys."""
    cut = (replace(each, values={key: each.values[key] for key in keys if key in each.values}) for each in statements)
    return [statement for statement in cut if statement.values]
