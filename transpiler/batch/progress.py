"""Translating programs, and telling how far that has come."""

from transpiler.batch.programs import Program
from transpiler.batch.settings import Settings


class Progress:
    """Hears how a run is going. This one tells nobody."""

    def waiting(self) -> None:
        """Another run is using the output folder."""

    def start(self, scripts: int) -> None:
        """So many scripts need translating."""

    def advance(self, scripts: int) -> None:
        """So many more are done."""


def translate_all(
    programs: list[Program], settings: Settings, progress: Progress, *, links: bool
) -> None:
    if not programs:
        return
    from transpiler.batch.workers import run_jobs

    sizes = [sum(not s.is_recalled for s in program.scripts) for program in programs]
    progress.start(sum(sizes))
    jobs = [program.job(links=links) for program in programs]
    for number, outcome in run_jobs(jobs, settings.jobs):
        programs[number].accept(outcome)
        progress.advance(sizes[number])
