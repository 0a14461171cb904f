"""A stored object of every kind, and a checkpoint of every kind of job."""

import json
import pickletools
import pkgutil
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import checkpointed
import pytest
from sage.all import dumps, loads
from sage.version import version
from saved_objects import ALPHABETS, OBJECTS, code_over, facts, semilinear

import swe_engine
from sage_swe import swe_options
from sage_swe.routes.partials import family_tables
from swe_engine.light import probes
from swe_engine.runtime import executors, saved
from swe_engine.runtime.checkpoint import Checkpoint

STORED = Path(__file__).parents[1] / "stored"
ARCHIVES = ["every-object-2", "every-object-2-sage9", "every-object-3", "additive-objects-3", "quantum-objects-3"]
ARCHIVES += ["decoder-objects-3", "solving-objects-3", "sparse-objects-3"]


def unpacked(name, folder):
    shutil.unpack_archive(STORED / f"{name}.tar.xz", folder)
    return folder


def globals_of(data):
    """Return the module and the name of all that a pickle of Sage's protocol imports."""
    return {tuple(argument.split()) for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"}


def our_globals(data):
    return {each for each in globals_of(data) if each[0].startswith(("sage_swe", "swe_engine"))}


def strings_of(data):
    return {argument for code, argument, _ in pickletools.genops(data) if code.name == "BINUNICODE"}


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
    assert len(stored) > (30 if archive.startswith("every") else 1)
    for name, data, seen in stored:
        found = facts(loads(data))
        if name.startswith("twin") and not our_globals(data):  # Sage alone loads it, over either twin
            found, seen = (re.sub(r"\bs\b", "u", str(each)) for each in (found, seen))
        assert found == seen, name


def test_a_saved_object_names_one_function_of_ours():
    for name, make in OBJECTS.items():
        made = make()
        data = dumps(made, compress=False)
        assert our_globals(data) <= {("swe_engine.runtime.saved", "restore")}, name
        assert facts(loads(data)) == facts(made), name


def test_every_kind_of_object_has_a_stored_file(tmp_path):
    folders = [unpacked(archive, tmp_path / archive) for archive in ARCHIVES if archive.endswith("-3")]
    pickles = [path.read_bytes() for folder in folders for path in folder.glob("*.sobj")]
    assert set(saved._readers) <= set().union(*map(strings_of, pickles)), "add an archive with each new kind"


FRESH = """
import pickle, sys
for path in sys.argv[1:]:
    with open(path, "rb") as file:
        print(pickle.load(file))
    print("sage_swe" in sys.modules)
"""


def test_an_old_name_is_found_in_a_process_that_has_imported_nothing(tmp_path):
    """Estimates and options load without Sage. The last file names a package that is gone."""
    paths, expected = [], ""
    for archive in "every-object-2", "every-object-3":
        seen = json.loads((unpacked(archive, tmp_path / archive) / "facts.json").read_text())
        for name in "octacode-estimate", "options":
            paths.append(tmp_path / archive / f"{name}.sobj")
            expected += f"{seen[name][0]}\nFalse\n"
    output = subprocess.check_output([sys.executable, "-c", FRESH, *paths, STORED / "estimate-1.pickle"], text=True)
    assert output.startswith(expected)
    assert "by 'disjoint'" in output.removeprefix(expected)


@pytest.mark.parametrize("name", ALPHABETS)
def test_a_loaded_map_acts_on_what_was_not_saved_with_it(name):
    code = code_over(ALPHABETS[name])
    g = semilinear(code)
    loaded, morphism = loads(dumps((g, g.ring_automorphism())))
    rows, element = code.generator_matrix(), code.base_ring().gen()
    assert (loaded, morphism) == (g, g.ring_automorphism())
    assert (rows * loaded, rows[0] * loaded, loaded * g) == (rows * g, rows[0] * g, g * g)
    assert morphism(element) == g.ring_automorphism()(element)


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
    requests = {}
    for archive, own in checkpointed.ARCHIVES.items():
        requests |= own
        assert {each.name for each in unpacked(archive, tmp_path).iterdir()} == set(requests)
    covered = set()
    for name, request in requests.items():
        family_tables.cache_clear()
        found_classes.clear()
        swe_options(checkpoint=tmp_path / name)
        assert str(request()) == (tmp_path / name / "answer").read_text(), name
        assert found_classes, f"{name} no longer reads its checkpoint"
        covered |= found_classes
    assert covered == job_classes(), "add an archive with a checkpoint of each new kind of job"
