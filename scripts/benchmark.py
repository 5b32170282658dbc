"""Time `ifcslab check` as a whole process, and its peak memory: python scripts/benchmark.py MODEL...

Runs on Linux and macOS.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def run_once(model: Path) -> tuple[int, float, float]:
    """Elements, seconds and MB."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "ifcslab.cli", "check", str(model), "-o", folder, "--formats", "ifc,json"]
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1, 3):
            sys.exit(f"{model}: ifcslab check ended with exit code {process.returncode}")
        summary = json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))["summary"]
    return sum(summary.values()), seconds, usage.ru_maxrss * BYTES_PER_RSS_UNIT / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    print("| Model | Elements | Median time (s) | Peak memory (MB) |\n|---|---|---|---|")
    for model in options.models:
        counts, seconds, memory = zip(*(run_once(model) for _ in range(options.runs)), strict=True)
        print(f"| {model.name} | {counts[0]} | {statistics.median(seconds):.1f} | {max(memory):.0f} |", flush=True)


if __name__ == "__main__":
    main()
