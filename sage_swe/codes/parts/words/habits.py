"""What users of Sage's linear codes over fields expect of any code."""

from __future__ import annotations

from typing import Any

from sage.coding.linear_code import AbstractLinearCode

from sage_swe.codes.parts.words.parent import CodeParent
from swe_engine.runtime.budget import request


class FieldHabits(CodeParent):
    """The operator ``&``, and the way to the methods that only Sage's codes have."""

    @request
    def __and__(self, other: Any) -> CodeParent:
        r"""
        Return the :meth:`intersection`; write ``C & D``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = LiftedQRCode(7, Zmod(4))
            sage: C & C.dual_code() == C.hull()
            True
        """
        return self.intersection(other)

    __rand__ = __and__

    def _why_absent(self, name: str) -> str | None:
        """Return why this code lacks a method that others have, or ``None`` if no code has it."""
        if name.startswith("_") or not hasattr(AbstractLinearCode, name):
            return None
        if self._is_over_field():
            return f"only Sage's own linear codes have {name}(); type LinearCode(C).{name}()"
        return (
            f"this code has no {name}(), which Sage has for linear codes over fields; LinearCode(C) gives such a code "
            f"only if C is a RingLinearCode over a field, and this one lies over {self._alphabet.name()}"
        )

    def __getattr__(self, name: str) -> Any:
        try:
            return super().__getattribute__(name)  # for Sage's own error
        except AttributeError:
            reason = None if hasattr(type(self), name) else self._why_absent(name)
            if reason is None:
                raise
        raise AttributeError(reason)
