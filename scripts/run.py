"""Run a command in the project's own environment, which is made on first use. It needs nothing but Python.

python scripts/run.py ifcslab check sample_models/house.ifc
python scripts/run.py pytest -n auto

The environment is `.venv` in the checkout, or the folder that IFCSLAB_VENV names.
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def prepare(folder: Path) -> Path:
    """The folder of the environment's programs. It is installed again whenever the dependencies may have changed."""
    programs, stamp = folder / ("Scripts" if os.name == "nt" else "bin"), folder / "installed-from.toml"
    wanted = (ROOT / "pyproject.toml").read_bytes()
    if not stamp.is_file() or stamp.read_bytes() != wanted:
        print(f"Installing ifcslab into {folder}, which takes a minute or two...", file=sys.stderr)
        venv.create(folder, with_pip=True)
        pip = [str(programs / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.run([*pip, "--editable", f"{ROOT}[test]"], check=False).returncode:
            sys.exit("The installation failed; pip's message above says why.")
        stamp.write_bytes(wanted)
    return programs


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if sys.version_info < (3, 11):  # noqa: UP036 (this script meets whatever Python the user has)
        sys.exit("ifcslab needs Python 3.11 or later.")
    programs = prepare(Path(os.environ.get("IFCSLAB_VENV") or ROOT / ".venv"))
    program = shutil.which(sys.argv[1], path=str(programs))
    if program is None:
        sys.exit(f"There is no program {sys.argv[1]} in {programs}.")
    return subprocess.run([program, *sys.argv[2:]], check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
