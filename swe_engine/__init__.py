"""
The compiled algorithms of ``sage_swe`` and their runtime. This package is internal.

It imports no Sage, so the scheduler and the workers of a cluster need none.
"""

__version__ = "0.3.0"
