"""A stored object of every kind, and a checkpoint of every kind of job."""

import json
import pickletools
import pkgutil
import shutil
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from checkpointed import REQUESTS
from sage.all import loads
from sage.version import version
from saved_objects import facts

import swe_engine
from sage_swe import swe_options
from sage_swe.solvers.partials import family_tables
from swe_engine.light import probes
from swe_engine.runtime import executors
from swe_engine.runtime.checkpoint import Checkpoint

STORED = Path(__file__).parent / "stored"
ARCHIVES = ["every-object-2", "every-object-2-sage9"]


def unpacked(name, folder):
    shutil.unpack_archive(STORED / f"{name}.tar.xz", folder)
    return folder


def globals_of(data):
    """Return the module and the name of all that a pickle of Sage's protocol imports."""
    return {tuple(argument.split()) for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"}


def readable(archive, folder):
    """Yield the name, the pickle and the facts of each object. Sage 9 cannot read the objects of a later Sage."""
    is_too_old = version.startswith("9.") and not archive.endswith("sage9")
    for name, seen in json.loads((unpacked(archive, folder) / "facts.json").read_text()).items():
        data = (folder / f"{name}.sobj").read_bytes()
        if not (is_too_old and any(module.startswith("sage.") for module, _ in globals_of(data))):
            yield name, data, seen


@pytest.mark.parametrize("archive", ARCHIVES)
def test_every_kind_of_object_opens(archive, tmp_path):
    stored = list(readable(archive, tmp_path))
    assert len(stored) > 30
    for name, data, seen in stored:
        assert facts(loads(data)) == seen, name


def job_classes():
    """Return every class of the engine that a checkpoint can know by a description."""
    modules = [import_module(each.name) for each in pkgutil.walk_packages(swe_engine.__path__, "swe_engine.")]
    classes = {each for module in modules for each in vars(module).values() if isinstance(each, type)}
    return {each for each in classes if "description" in vars(each) and not getattr(each, "_is_protocol", False)}


@pytest.fixture
def found_classes(monkeypatch):
    """Return a set that gathers the classes whose description has led to a file of a checkpoint."""
    asked, found = set(), set()

    def describing(kind, method):
        def description(self):
            asked.add(kind)
            return method(self)

        return description

    def looking_up(method):
        def look_up(*arguments):
            asked.clear()
            record = method(*arguments)
            if record is not None:
                found.update(asked)
            return record

        return look_up

    for kind in job_classes():
        monkeypatch.setattr(kind, "description", describing(kind, kind.description))
    monkeypatch.setattr(Checkpoint, "split", looking_up(Checkpoint.split))
    monkeypatch.setattr(Checkpoint, "result", looking_up(Checkpoint.result))
    return found


def test_every_kind_of_job_has_a_checkpoint_that_resumes(tmp_path, monkeypatch, found_classes):
    # A job is named after the lightest word so far, and a slow machine would cut the hunt for it short.
    monkeypatch.setattr(probes, "time", SimpleNamespace(thread_time=lambda: 0))
    monkeypatch.setattr(executors, "_run", None)  # so that no job can run again
    assert {each.name for each in unpacked("every-job-3", tmp_path).iterdir()} == set(REQUESTS)
    covered = set()
    for name, request in REQUESTS.items():
        family_tables.cache_clear()
        found_classes.clear()
        swe_options(checkpoint=tmp_path / name)
        assert str(request()) == (tmp_path / name / "answer").read_text(), name
        assert found_classes, f"{name} no longer reads its checkpoint"
        covered |= found_classes
    assert covered == job_classes(), "add an archive with a checkpoint of each new kind of job"
