"""
A folder that keeps how each count was split, and the results of its finished jobs.

Every file is named after the SHA-256 digest of what it belongs to. Its first line holds the format version, that
digest and the digest of the rest, which is a JSON object of named fields. :mod:`~swe_engine.runtime.keys` spells both.
"""

from __future__ import annotations

import base64
import json
import os
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from pkgutil import resolve_name
from typing import Protocol, TypeVar

from swe_engine.runtime.files import write_atomically
from swe_engine.runtime.keys import field_names
from swe_engine.runtime.options import current_options

VERSION = 3

# A NamedTuple of integers, bytes and lists of those, marked by keys.stored_as.
Record = TypeVar("Record", bound=tuple[object, ...])

# Earlier versions, the latest first: what their files are called, and their readers, which lie in a higher layer.
_EARLIER = {
    re.compile(r"2-[0-9a-f]{32}\.(job|split)"): "swe_engine.earlier.checkpoint_2:Version2Reader",
    re.compile(r"[0-9a-f]{32}\.job"): "swe_engine.earlier.checkpoint_1:Version1Reader",
}


class Described(Protocol):
    """A count or a job."""

    def description(self) -> bytes:
        """Return all that the result depends on, and nothing that an estimate decides beyond that."""


class Reader(Protocol):
    """The files of one version in a folder."""

    def split(self, count: Described, kind: Callable[..., Record]) -> Record | None:
        """Return the split with which a count was begun, if it was."""

    def result(self, job: Described, kind: Callable[..., Record], owner: Described | None) -> Record | None:
        """Return the result of a job, if it is finished. The ``owner`` is its count."""


def _header(version: int, digest: str, content: bytes) -> bytes:
    return f"sage_swe checkpoint {version} {digest} {sha256(content).hexdigest()}".encode()


def read_checked(path: Path, version: int, digest: str) -> bytes | None:
    """Return what follows the first line, or ``None`` if there is no file that is whole and has this digest."""
    try:
        first, newline, content = path.read_bytes().partition(b"\n")
    except FileNotFoundError:
        return None
    if newline and first == _header(version, digest, content):
        return content
    warnings.warn(f"{path} is damaged or belongs to another computation; its work is done again", stacklevel=2)
    return None


def _encoded(data: bytes) -> dict[str, str]:
    return {"base64": base64.b64encode(data).decode()}


def _decoded(fields: dict[str, str]) -> object:
    return base64.b64decode(fields["base64"]) if "base64" in fields else fields


class Files:
    """Records in JSON, each under the digest of a description."""

    def __init__(self, folder: Path, version: int) -> None:
        self._folder, self._version = folder, version

    def _place(self, description: bytes, suffix: str) -> tuple[Path, str]:
        digest = sha256(description).hexdigest()
        return self._folder / f"{self._version}-{digest[:32]}.{suffix}", digest

    def read(self, description: bytes, suffix: str, kind: Callable[..., Record]) -> Record | None:
        """Return a record, if there is one."""
        path, digest = self._place(description, suffix)
        content = read_checked(path, self._version, digest)
        if content is None:
            return None
        fields = json.loads(content, object_hook=_decoded)
        # A file may lack the last fields, which were added later and have defaults.
        return kind(*(fields[name] for name in field_names(kind)[: len(fields)]))

    def write(self, description: bytes, suffix: str, record: tuple[object, ...]) -> None:
        """Store what :meth:`read` returns."""
        path, digest = self._place(description, suffix)
        fields = dict(zip(field_names(type(record)), record, strict=True))
        content = json.dumps(fields, default=_encoded).encode()
        self._folder.mkdir(parents=True, exist_ok=True)
        write_atomically(path, _header(self._version, digest, content) + b"\n" + content)


class Checkpoint:
    """A checkpoint folder. It is read in every version, and written in the present one."""

    def __init__(self, folder: Path, earlier: Sequence[Reader]) -> None:
        self._files = Files(folder, VERSION)
        self._earlier = earlier

    def split(self, count: Described, kind: Callable[..., Record]) -> Record | None:
        """Return the split with which a count was begun, if it was."""
        found = self._files.read(count.description(), "split", kind)
        for reader in self._earlier:
            found = found or reader.split(count, kind)
        return found

    def result(self, job: Described, kind: Callable[..., Record], owner: Described | None) -> Record | None:
        """Return the result of a job, if it is finished."""
        found = self._files.read(job.description(), "job", kind)
        for reader in self._earlier:
            found = found or reader.result(job, kind, owner)
        return found

    def keep_split(self, count: Described, split: tuple[object, ...]) -> None:
        """Store how a count is split."""
        self._files.write(count.description(), "split", split)

    def keep_result(self, job: Described, result: tuple[object, ...]) -> None:
        """Store the result of a job."""
        self._files.write(job.description(), "job", result)


def _earlier_readers(folder: Path) -> Iterator[Reader]:
    """Yield a reader for each earlier version that has files here."""
    names = os.listdir(folder) if folder.is_dir() else []
    for pattern, reader in _EARLIER.items():
        if any(map(pattern.fullmatch, names)):
            yield resolve_name(reader)(folder)


def current_checkpoint() -> Checkpoint | None:
    """Return the folder that the options name."""
    folder = current_options().checkpoint
    return None if folder is None else Checkpoint(folder, list(_earlier_readers(folder)))


def recorded_split(count: Described, kind: Callable[..., Record]) -> Record | None:
    """Return the split with which a count was begun, if it was."""
    checkpoint = current_checkpoint()
    return checkpoint.split(count, kind) if checkpoint else None


def settled_split(count: Described, proposed: Record) -> Record:
    """Return the split with which a count was begun, or else record this one. No later estimate can change it."""
    checkpoint = current_checkpoint()
    if checkpoint is None:
        return proposed
    recorded = checkpoint.split(count, type(proposed))
    if recorded is None:
        checkpoint.keep_split(count, proposed)
    return recorded or proposed
