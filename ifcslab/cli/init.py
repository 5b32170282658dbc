"""`ifcslab init`."""

import os
from dataclasses import replace
from pathlib import Path

from ifcslab import pipeline
from ifcslab.cli.console import command, progress, screen
from ifcslab.cli.job import Job, check_writable, save, within_memory
from ifcslab.errors import InputError
from ifcslab.i18n import _, language
from ifcslab.reports.project_file import project_file
from ifcslab.reports.terminal.lists import show_files
from ifcslab.reports.terminal.survey import show_survey


def run_init(job: Job, *, force: bool) -> None:
    beside = job.model.parent / pipeline.PROJECT_FILE
    target = _target(job, beside, force)
    with within_memory(job.model), progress() as report:
        survey = pipeline.survey(job.model, lang=language(), rules=job.rules, geometry=job.geometry, progress=report)
        save({target: project_file(survey, job.model.name).encode()})
    page = screen()
    show_survey(page, survey, job.model.name)
    following = replace(job, project=None if os.path.realpath(target) == os.path.realpath(beside) else target)
    show_files(page, [str(target)], command("check", job.model, *following.project_options()))


def _target(job: Job, beside: Path, force: bool) -> Path:
    target = job.output or beside
    if target.suffix.lower() != ".toml":
        target = job.folder("project") / beside.name
    if job.is_model(target):
        raise InputError(_("{path} is the model itself. Name another file with -o.", path=target))
    if os.path.lexists(target) and not force:
        raise InputError(
            _("{path} already exists. Name another file with -o, or replace it with --force.", path=target)
        )
    if os.access(job.model, os.F_OK):  # A missing model has a message of its own.
        check_writable([target])
    return target
