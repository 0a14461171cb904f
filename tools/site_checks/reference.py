"""Every public name and method has an entry in the reference, and the entry explains each of its arguments."""

from __future__ import annotations

import inspect
import pkgutil
import re
from collections.abc import Iterator
from typing import Any

from bs4 import Tag

from site_checks.site import Site, text_of

# Methods are ours to document if they come from these modules. Those of Sage's parents and categories are not.
_ENGINE_AND_SAGES_CODING = ("swe_engine.", "sage.coding.")
_BY_ANOTHER_ENTRY = re.compile(r"as for(?![^(]*\))")  # outside the parentheses of a default
_REFUSALS = "NotOffered"  # the class of the methods that only say that a code lacks them


def _owner(kind: type, name: str) -> type | None:
    return next((each for each in kind.__mro__ if name in vars(each)), None)


def _public_methods(kind: type, package: str) -> Iterator[str]:
    for name in dir(kind):
        owner = _owner(kind, name)
        if name.startswith("_") or owner is None or owner.__name__ == _REFUSALS:
            continue
        is_ours = f"{owner.__module__}.".startswith((f"{package}.", *_ENGINE_AND_SAGES_CODING))
        is_method = callable(getattr(kind, name)) and not inspect.isclass(getattr(kind, name))
        if is_ours and (is_method or isinstance(vars(owner)[name], property)):
            yield name


def _entry_of_method(kind: type, name: str, classes: dict[type, str], site: Site) -> str | None:
    """Return the entry of the nearest base class that has one, or else that of a class which shares the method."""
    bases = [each for each in kind.__mro__ if each in classes]
    sharing = [each for each in classes if _owner(each, name) is _owner(kind, name)]
    return next((entry for each in bases + sharing if (entry := f"{classes[each]}.{name}") in site.entries), None)


def _input_items(entry: Tag) -> dict[str, Tag]:
    """Return the items of the list after ``INPUT:``, by each name that stands before an item's dash."""
    label = next((each for each in entry.find_all("p", recursive=False) if text_of(each) == "INPUT:"), None)
    listed = label and label.find_next_sibling("ul")
    items = {}
    for item in listed.find_all("li", recursive=False) if listed else []:
        names, _, explanation = text_of(item).partition(" \N{EN DASH} ")
        if explanation:
            items |= dict.fromkeys(names.replace("*", "").split(", "), item)
    return items


def _faults_of_arguments(name: str, function: Any, entry: Tag) -> Iterator[str]:
    items = _input_items(entry)
    if inspect.isclass(function):
        function = function.__init__
    parameters = inspect.signature(getattr(function, "f", function)).parameters  # Sage's caches keep it in ``f``
    lists_keywords = bool(items.keys() - parameters.keys())
    for argument, parameter in parameters.items():
        if argument == "self" or (parameter.kind is parameter.VAR_KEYWORD and lists_keywords):
            continue
        if argument not in items:
            yield f"{name} does not explain its argument {argument} under INPUT"
        elif _BY_ANOTHER_ENTRY.search(text_of(items[argument])) and not items[argument].a:
            yield f"{name} explains its argument {argument} by another entry, but does not link to it"


def faults(site: Site) -> Iterator[str]:
    package = site.package
    module = pkgutil.resolve_name(package)
    for name in module.__all__:
        if (entry := f"{package}.{name}") in site.entries:
            yield from _faults_of_arguments(entry, getattr(module, name), site.entries[entry])
        else:
            yield f"{entry} has no entry"

    kinds = (name for name, entry in site.entries.items() if "class" in entry.parent["class"])
    classes = {pkgutil.resolve_name(name): name for name in kinds}
    checked = set()
    for kind, class_name in sorted(classes.items(), key=lambda item: len(item[0].__mro__)):
        for name in _public_methods(kind, package):
            if (key := (_owner(kind, name), name)) in checked:
                continue
            checked.add(key)
            if (entry := _entry_of_method(kind, name, classes, site)) is None:
                yield f"{class_name}.{name} has no entry"
            elif callable(method := getattr(kind, name)):
                yield from _faults_of_arguments(f"{class_name}.{name}", method, site.entries[entry])
