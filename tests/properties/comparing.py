"""The differences between two runs on one building, beyond what the method allows.

Members are compared by name, since the way of meeting decides how many elements one member is.
"""

from collections import defaultdict
from dataclasses import dataclass

LENGTH = 0.002  # m. Lengths are reported to the millimetre, so two may round apart.
QUANTITY = 0.01  # A round column is a polygon, which the engines keep within 1% of the circle.
# The plates' mesh may differ between two runs. At its default size, frames are within 1% of a fine mesh and the peaks
# of slab moments within 4%, and two meshes may err on opposite sides only in part.
FORCE = {"slab": 0.05, "beam": 0.02, "column": 0.02}
# Ratios take the error of the forces, which cracking can double in a deflection.
RATIO = 0.10
SEVERITY = ("SKIPPED", "PASS", "NOT_VERIFIED", "FAIL")


@dataclass
class Member:
    elements: list

    @property
    def status(self):
        return max((element.status for element in self.elements), key=SEVERITY.index)

    @property
    def worst(self):
        return max(self.elements, key=lambda element: element.utilisation or 0)

    def ratio(self, check_id):
        checks = (check for element in self.elements for check in element.checks or ())
        return max((check.ratio or 0 for check in checks if check.id == check_id), default=0)

    def bars(self):
        steels = [element.steel.model_dump() for element in self.elements if element.steel]
        return {(key, value) for steel in steels for key, value in steel.items() if "provided" in key}

    def forces(self):
        found = defaultdict(float)
        for element in self.elements:
            for key, value in (element.forces.model_dump(exclude_none=True) if element.forces else {}).items():
                found[key] = max(found[key], value)
        return found

    def lengths(self):
        """Sections once each, and every span, panel and lift."""
        found = defaultdict(list)
        for geometry in (element.geometry for element in self.elements if element.geometry):
            sizes = [geometry.thickness_m, geometry.diameter_m, *(geometry.section_m or ())]
            found["section"] = sorted({*found["section"], *filter(None, sizes)})
            found["spans"] += [x for span in geometry.spans or () for x in (span.clear_m, span.effective_m)]
            found["panels"] += [x for panel in geometry.panels or () for x in (*panel.clear_m, *panel.effective_m)]
            found["lifts"] += [x for lift in geometry.lifts or () for x in (lift.clear_m, lift.length_m)]
        return {key: sorted(values) for key, values in found.items()}

    def quantity(self, key):
        return sum(getattr(element.quantities, key) or 0 for element in self.elements if element.quantities)


def members(results):
    named = defaultdict(list)
    for element in results.elements:
        named[element.name].append(element)
    return {name: Member(elements) for name, elements in named.items()}


def _verdicts(a, b):
    first, second = a.worst.utilisation or 0, b.worst.utilisation or 0
    is_at_limit = abs(max(first, second) - 1) < FORCE[a.worst.kind]
    # Bars that were all but used up give way to the next ones, which may be any amount stronger.
    has_stepped = is_at_limit and a.bars() != b.bars()
    leads = first - a.ratio(b.worst.governing), second - b.ratio(a.worst.governing)
    if a.status != b.status and not ({a.status, b.status} == {"PASS", "FAIL"} and is_at_limit):
        yield f"status {a.status} ({a.worst.reason}), then {b.status} ({b.worst.reason})"
    elif abs(first - second) > RATIO * max(first, second, 1) and not has_stepped:
        yield f"utilisation {first} ({a.worst.governing}), then {second} ({b.worst.governing})"
    elif min(leads) > RATIO * max(first, 1) and not has_stepped:
        yield f"governing {a.worst.governing}, then {b.worst.governing}"


def _geometry(a, b):
    first, second = a.lengths(), b.lengths()
    for key in sorted({*first, *second}):
        own, other = first.get(key, []), second.get(key, [])
        if len(own) != len(other) or any(abs(x - y) > LENGTH for x, y in zip(own, other, strict=True)):
            yield f"geometry {key} {own}, then {other}"


def _forces(a, b):
    """Each against the member's largest of the same unit: a moment near nought has no precision of its own."""
    first, second = a.forces(), b.forces()
    for key in sorted({*first, *second}):
        scale = max(value for other, value in [*first.items(), (key, 10.0)] if other[-2:] == key[-2:])
        if abs(first[key] - second[key]) > FORCE[a.worst.kind] * scale:
            yield f"forces {key} {first[key]}, then {second[key]}"


def _quantities(first, second, is_cut_alike):
    """Which member has a joint depends on how they meet. The totals never do."""
    groups = {name: [name] for name in first} if is_cut_alike else {"all": list(first)}
    for label, names in groups.items():
        for key in ("concrete_m3", "formwork_m2", *(["solid_m3"] if is_cut_alike else [])):
            own, other = (sum(run[name].quantity(key) for name in names) for run in (first, second))
            if abs(own - other) > QUANTITY * own:
                yield f"{label}: quantities {key} {own:.4f}, then {other:.4f}"


def differences(plain, other, is_cut_alike):
    first, second = members(plain), members(other)
    if first.keys() != second.keys():
        return [f"all: members {sorted(first.keys() ^ second.keys())}"]
    found = [
        f"{name}: {difference}"
        for name in first
        for compare in (_verdicts, _geometry, _forces)
        for difference in compare(first[name], second[name])
    ]
    for case, balance in plain.equilibrium.items():
        if abs(other.equilibrium[case].applied_kn - balance.applied_kn) > 2e-3 * balance.applied_kn:
            found.append(f"all: load {case} {balance.applied_kn}, then {other.equilibrium[case].applied_kn}")
    codes = [sorted({warning.code for warning in run.warnings}) for run in (plain, other)]
    found += [f"all: warnings {codes[0]}, then {codes[1]}"] * (codes[0] != codes[1])
    return found + list(_quantities(first, second, is_cut_alike))
