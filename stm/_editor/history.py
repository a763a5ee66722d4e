"""The model being edited, and those before and after it."""

from .._model.model import Model


class History:
    """No model in here is ever changed: an edit brings a new one, so identity tells whether anything happened."""

    def __init__(self, model: Model) -> None:
        self.model = model
        """What is shown. During a drag it runs ahead of `settled`."""
        self.settled = model
        self._past: list[Model] = []
        self._future: list[Model] = []

    def commit(self, model: Model) -> bool:
        """Make a model the present one, as one step. False if it says the same as the last."""
        changed = model != self.settled or model.units != self.settled.units
        if changed:
            self._past.append(self.settled)
            self._future.clear()
            self.settled = model
        self.model = self.settled
        return changed

    def undo(self) -> bool:
        """Go back a step, if there is one."""
        return self._step(self._past, self._future)

    def redo(self) -> bool:
        """Go forward a step, if there is one."""
        return self._step(self._future, self._past)

    def _step(self, source: list[Model], target: list[Model]) -> bool:
        if not source:
            return False
        target.append(self.settled)
        self.model = self.settled = source.pop()
        return True
