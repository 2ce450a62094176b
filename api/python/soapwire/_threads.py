"""The limit on the number of threads."""

from . import _checks, _core


def set_threads(count: int | None) -> None:
    """Makes later calls use at most `count` threads, or all cores for None. Results do not depend on the number."""
    _core.set_threads(None if count is None else _checks.Whole(1, 4096)("count", count))
