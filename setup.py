"""Builds the kernels. They cimport nothing from Sage, so one wheel serves every Sage."""

import os
import subprocess
import sys
import sysconfig
from functools import cache
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.modified import newer_group

if sys.maxsize < 2**32:
    sys.exit("sage_swe needs a 64-bit machine and a 64-bit Python")

HEADERS = Path("swe_engine", "runtime")

# These kernels are compiled for several levels of x86-64, and levels.c picks one copy at the import. The attribute
# target_clones would be less work, but Clang 14 turns it into empty functions.
HOT = {
    "binary_search64",
    "binary_search128",
    "collisions",
    "coset_weights",
    "cosets",
    "digit_search",
    "levels",
    "lines",
    "rows",
    "screen",
    "second_level",
    "second_level_planes",
    "sink",
    "torsion_cosets",
    "torsion_sink",
    "walk",
    "walks",
}
# For each level above the first, the flags that it adds. A compiler names the processor's features after them.
LEVELS = {
    2: ["popcnt", "sse4.2"],
    3: ["avx2", "bmi", "bmi2", "lzcnt"],
    4: ["avx512vl", "avx512bw", "avx512dq", "avx512vpopcntdq"],
}
HAS_ALL_LEVELS = os.environ.get("SAGE_SWE_COPIES") == "all"

# What Cython would otherwise repeat in each kernel, where it takes most of the time to compile.
SHARED = "swe_engine.runtime._cython"
# Cython's shortcuts for Python's integers and methods take a tenth of the rest. They pay only where whole matrices or
# enumerators are converted.
NO_SHORTCUTS = ["-DCYTHON_USE_PYLONG_INTERNALS=0", "-DCYTHON_UNPACK_METHODS=0"]
CONVERTING = {"exponents", "rows"}


def features(level: int) -> list[str]:
    """Return all that a level needs of the processor."""
    return [feature for lower, added in LEVELS.items() if lower <= level for feature in added]


@cache
def wanted_levels(compiler: str) -> list[int]:
    """Return the levels above the first to compile: that of this processor, or all if asked to or in doubt."""
    command = [compiler, "-march=native", "-dM", "-E", "-x", "c", os.devnull]
    macros = subprocess.run(command, capture_output=True, text=True, check=False)
    if HAS_ALL_LEVELS or macros.returncode:
        return list(LEVELS)

    def is_present(feature: str) -> bool:
        return f"__{feature.upper().replace('.', '_')}__ " in macros.stdout

    return [level for level in LEVELS if all(map(is_present, features(level)))][-1:]


class BuildLevels(build_ext):
    """Links a copy for some levels into a hot kernel."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()
        self.force = self.force or HAS_ALL_LEVELS  # what was built before may lack some

    def build_extension(self, extension: Extension) -> None:
        name, built = extension.name.rpartition(".")[2], self.get_ext_fullpath(extension.name)
        is_stale = self.force or newer_group(extension.sources + extension.depends, built, "newer")
        if name in HOT and is_stale and sysconfig.get_platform().endswith("x86_64"):
            self._add_levels(extension, name, wanted_levels(self.compiler.compiler_so[0]))
        super().build_extension(extension)

    def _add_levels(self, extension: Extension, name: str, levels: list[int]) -> None:
        def renamed(level: int) -> list[tuple[str, str]]:
            is_main = "__pyx_module_is_main_" + extension.name.replace(".", "__")
            return [(f"PyInit_{name}", f"swe_level_{level}"), (is_main, f"swe_is_main_{level}")]

        def add(sources: list[str], level: int, macros: list[tuple[str, str]]) -> None:
            flags = extension.extra_compile_args + [f"-m{feature}" for feature in features(level)]
            folder = str(Path(self.build_temp, f"{name}-{level}"))
            objects = self.compiler.compile(sources, folder, macros, extension.include_dirs, extra_postargs=flags)
            extension.extra_objects = extension.extra_objects + objects

        present = [(f"SWE_HAS_LEVEL_{level}", "1") for level in levels]
        add([str(HEADERS / "levels.c")], 1, [("SWE_ENTRY", f"PyInit_{name}"), *present])
        for level in levels:
            add(extension.sources, level, renamed(level))
        extension.define_macros = renamed(1)
        if len(levels) == 1:  # this machine never runs the copy for any processor, so that may be slow
            extension.extra_compile_args = [*extension.extra_compile_args, "-Og"]


def kernel(source: Path) -> Extension:
    """Return the extension of a source file."""
    flags = ["-O3", "-g0", "-Werror=implicit-function-declaration"]  # or only the import would fail
    if source.stem not in CONVERTING:
        flags += NO_SHORTCUTS
    if source.stem.startswith(("binary", "coset_weights", "second")):
        # These have explicit vectors, and loops so short that the compiler's own only slow them down.
        flags.append("-fno-tree-vectorize")
    return Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        include_dirs=[str(HEADERS), str(source.parent)],
        depends=[str(header) for header in (HEADERS / "machine.h", *source.parent.glob("*.h"))],
        extra_compile_args=flags,
    )


def extensions() -> list[Extension]:
    """Translate the kernels to C. The longest come first, so that the cores finish together."""
    sources = [source for package in ("swe_engine", "sage_swe") for source in sorted(Path(package).rglob("*.pyx"))]
    shared = Extension(SHARED, [], extra_compile_args=["-O1", "-g0", *NO_SHORTCUTS])
    directives = {
        "language_level": 3,
        "boundscheck": False,
        "wraparound": False,
        "cdivision": True,
        "initializedcheck": False,
        "auto_pickle": False,
    }
    translated = cythonize(
        [shared, *map(kernel, sources)],
        build_dir="build/cython",
        compiler_directives=directives,
        shared_utility_qualified_name=SHARED,
        nthreads=os.cpu_count(),
    )
    return sorted(translated, key=lambda extension: -os.path.getsize(extension.sources[0]))


if __name__ == "__main__":  # the processes that translate may import this file
    setup(ext_modules=extensions(), cmdclass={"build_ext": BuildLevels})
