"""Choosing among layouts by their checks, and looking further while the best is wanting."""

from collections.abc import Callable, Sequence

from .fitting import CheckedLayout, fit
from .moving import MovedLayout
from .search import JOINT_COSTS, WORTH, LayoutSearch, score
from .task import Task

SQUARE = (0.0, 90.0)

_MOST_FITS = 6  # at a time
_STEEP = 40.0  # degrees; struts so steep are narrow, and need little depth at their nodes


class Shortlist:
    """The layouts that have been through their checks.

    Args:
        task: what they are for.
        spacing: of the grid, mm.
        stage: gives what to call after each step, from the part of the work that will be done and the steps to come.
    """

    def __init__(self, task: Task, spacing: float, stage: Callable[[float, int], Callable[[], None]]) -> None:
        self.task, self.spacing, self.stage = task, spacing, stage
        self.search = LayoutSearch(task, stage(0.3, 10))
        self._known: dict[object, CheckedLayout | None] = {}

    def best(self) -> CheckedLayout | None:
        """The layout of the best score that passes, or the one that comes nearest."""
        task, search = self.task, self.search
        search.seed(self.spacing, JOINT_COSTS)
        search.tick = self.stage(0.7, 45)
        search.improve()
        best = self._fitted(search)
        if best and (pinched := best.pinched):
            task = task.barring((a, b) for pair in pinched for a, b in best.moved.sketch.images(pair))
            best = self._also(task)
        if best is None or not best.sound:
            # Another grid often holds a layout that this one lacks.
            search.tick = self.stage(0.85, 50)
            search.seed(0.85 * self.spacing, (1.2, 0.4, 0.17), roomy=False)
            search.improve()
            best = self._fitted(search)
        if best and (best.excess or score(best.moved) > 1.06 * score(search.ranked()[0])):
            best = self._also(task.steeper(_STEEP))
        if not (best and best.sound) and task.angles != SQUARE and set(SQUARE) <= set(task.angles or SQUARE):
            best = self._also(Task(task.problem, task.inset, SQUARE))
        return best

    def spread(self, count: int) -> list[CheckedLayout]:
        """Of the layouts that pass and that no simpler one beats: the simplest, the lightest, and the best others."""
        self.search.tick = self.stage(1.0, 80)
        self.search.seed(self.spacing, (2.0, 0.04))
        for worth in (0.2, 0.002):
            self.search.improve(worth, 25)
            self._fitted(self.search, worth)
        front: list[CheckedLayout] = []
        passing = (each for each in self._known.values() if each and each.sound)
        for each in sorted(passing, key=lambda each: (len(each.moved.sketch.ends), each.moved.energy)):
            last = front[-1] if front else None
            if last is None or (each.moved.energy < 0.998 * last.moved.energy and each.tie_work <= last.tie_work):
                front.append(each)
        kept = sorted(range(len(front)), key=lambda k: (k not in (0, len(front) - 1), score(front[k].moved)))[:count]
        return [front[k] for k in sorted(kept)]

    def _also(self, task: Task) -> CheckedLayout | None:
        search = LayoutSearch(task, self.stage(0.95, 40))
        search.seed(self.spacing, JOINT_COSTS[:2])
        search.improve(edits=20)
        return self._fitted(search)

    def _fitted(self, search: LayoutSearch, worth: float = WORTH) -> CheckedLayout | None:
        """Check the layouts of a search in turn until the rest cannot win, and give the best of all so far."""
        fresh = 0
        for moved in sorted(search.ranked(worth), key=_faults):
            best = self._leader(worth)
            if fresh == _MOST_FITS or (best and not best.excess and _rank(moved, worth) >= _rank(best.moved, worth)):
                break
            if moved.sketch.key not in self._known:
                self._known[moved.sketch.key], fresh = fit(moved), fresh + 1
                search.tick()
        return self._leader(worth)

    def _leader(self, worth: float) -> CheckedLayout | None:
        """Among layouts that fail, a check that fails by a tenth more counts as a tenth more energy."""

        def rank(each: CheckedLayout) -> tuple[Sequence[bool], float]:
            breach, crowding = _faults(each.moved)
            return (breach, bool(each.excess), crowding), score(each.moved, worth) * (1 + each.excess)

        return min(filter(None, self._known.values()), key=rank, default=None)


def _faults(moved: MovedLayout) -> tuple[bool, bool]:
    return bool(moved.breach), bool(moved.crowding)


def _rank(moved: MovedLayout, worth: float) -> tuple[tuple[bool, bool], float]:
    return _faults(moved), score(moved, worth)
