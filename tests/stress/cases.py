"""One case of the stress test, which its seed determines."""

import random
import tempfile
import time
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from sage_swe import swe_options
from sage_swe.routes.partials import family_tables
from stress import coordinate_sets, decoding, other_alphabets, questions, sparse, subjects, subrings
from stress.setbacks import ESTIMATES, FAILURES, Checks, all_matched, only_light_residues, small_steps, wrong_estimates

MAX_SECONDS = 20


class Refused(Exception):
    """A request does not fit its limits or the kernels."""


class Case:
    """A code, two requests, wrong estimates, and perhaps a checkpoint folder that others share."""

    def __init__(self, seed):
        with swe_options(max_seconds=MAX_SECONDS):  # some truths come from the package
            self._draw(seed)

    def _draw(self, seed):
        self._source = source = random.Random(seed)
        self._other_seed = seed if seed % 7 in (1, 5) else None  # for an alphabet that is no chain ring
        drawn = (subjects, questions) if self._other_seed is None else (other_alphabets, other_alphabets)
        if seed % 14 == 5:
            drawn = subrings, subrings
        if seed % 21 == 8:
            drawn = decoding, decoding
        self._sparse_seed = seed if seed % 13 == 6 else None
        if self._sparse_seed is not None:
            drawn, self._other_seed = (sparse, sparse), seed
        kind, draw_subject = source.choice(drawn[0].KINDS), drawn[0].draw_subject
        self._light_seed = seed if seed % 5 == 2 and self._other_seed is None else None
        if self._light_seed is not None and seed % 2:
            kind = subjects.like_its_dual
        if seed % 13 == 7 and self._other_seed is None:
            kind = subjects.bare_cyclic
        self._draw_question = drawn[1].draw_question
        self._subject = draw_subject(source, kind)
        self.name, self._ask = self._draw_question(source, self._subject)
        if seed % 11 == 3 and self._other_seed is None:  # drawn apart, so that the other seeds keep their cases
            outside = questions.distance_outside(random.Random(-seed), self._subject)
            self.name, self._ask = ("distance_outside", outside) if outside else (self.name, self._ask)
        self._sets_seed = None
        if seed % 9 == 4 and (asked := coordinate_sets.draw_question(random.Random(-seed), self._subject)):
            (self.name, self._ask), self._sets_seed = asked, seed
        other_name, self._ask_other = self._draw_question(source, self._subject)
        self._factors = {name: source.choice([1, 1000, 1000, 0.001]) for name in ESTIMATES if source.random() < 0.8}
        self._workers = source.choice([1, 1, 1, 2])
        self._jobs = source.choice([0, 0, 2, 4, 4])  # of every count, whatever its size
        self._has_folder = source.random() < (0.9 if len(self._subject.groups) > 1 else 0.3)
        self._steers = seed % 3 == 1  # whether a search over pairs chooses its sides, and swaps
        self._matching_seed = seed if seed % 2 == 0 else None
        self._stranger = draw_subject(source, kind)
        self.longest = 0.0  # seconds of one request
        self._description = (
            f"seed {seed}: {self.name}, then {other_name}, of {self._subject.make()} ({kind.__name__}), "
            f"{self._workers} workers, {self._jobs} jobs, folder {self._has_folder}, estimates times {self._factors}"
        )

    def __str__(self):
        return self._description

    def _asked(self, ask, code):
        start = time.process_time()
        try:
            ask(code)
        except ValueError as error:
            if not hasattr(error, "cost"):
                raise
            raise Refused(error) from None
        finally:
            self.longest = max(self.longest, time.process_time() - start)

    def _with_setback(self, ask, code, checks):
        """Ask while a check fails. The answer may be missing, but not wrong."""
        try:
            with checks.in_force():
                self._asked(ask, code)
        except (Refused, KeyboardInterrupt):
            if not checks.has_failed():
                raise

    @contextmanager
    def _fresh_start(self):
        family_tables.cache_clear()
        with tempfile.TemporaryDirectory() as folder, swe_options(checkpoint=folder if self._has_folder else None):
            yield Path(folder)

    def _share_folder(self, folder):
        """Leave half of the jobs of another code, and of this code with another group."""
        with suppress(Refused):
            self._asked(self._draw_question(self._source, self._stranger)[1], self._stranger.make())
        with suppress(Refused):
            self._asked(self._ask, self._subject.make(1))
        for path in sorted(folder.glob("*.job"))[::2]:
            path.unlink()
        family_tables.cache_clear()

    def run(self, most_setbacks):
        """Let each check fail in turn, or as many as a function of a request's seconds allows. Return their number."""
        with (
            swe_options(workers=self._workers, progress=False, max_seconds=MAX_SECONDS),
            wrong_estimates(self._factors),
            small_steps(self._jobs, self._steers) if self._jobs else nullcontext(),
            nullcontext() if self._light_seed is None else only_light_residues(self._light_seed),
            nullcontext() if self._matching_seed is None else all_matched(self._matching_seed),
            nullcontext() if self._other_seed is None else other_alphabets.other_routes(self._other_seed, self._jobs),
            nullcontext() if self._sparse_seed is None else sparse.sparse_routes(self._sparse_seed),
            nullcontext() if self._sets_seed is None else coordinate_sets.by_sets(self._sets_seed, self._jobs),
        ):
            with self._fresh_start(), Checks().in_force() as checks:
                self._asked(self._ask, self._subject.make())
            if self._has_folder:
                with self._fresh_start() as folder:
                    self._share_folder(folder)
                    self._asked(self._ask, self._subject.make())
            numbers = range(1, checks.count + 1)
            numbers = self._source.sample(numbers, min(len(numbers), most_setbacks(self.longest)))
            for number in numbers:
                with self._fresh_start():
                    code = self._subject.make()
                    self._with_setback(self._ask, code, Checks(self._source.choice(FAILURES), number))
                    if self._source.random() < 0.3:
                        with suppress(Refused):
                            self._asked(self._ask_other, code)
                    self._asked(self._ask, code)
        return len(numbers)
