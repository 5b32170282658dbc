from ifcslab.nbr.nbr6118.materials import Materials
from ifcslab.rulebook import load_rulebook

CODE = load_rulebook("2023").code


def concrete(fck_mpa, edition="2023", **tables):
    """A class of concrete, with any figures of the rules replaced: `steel={"fyk_mpa": 600}`."""
    code = load_rulebook(edition).code
    changed = {name: getattr(code, name).model_copy(update=figures) for name, figures in tables.items()}
    return Materials(fck_mpa, code.model_copy(update=changed))
