"""A progress bar that appears only when work runs long, and only where someone is watching."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET = 1.5  # seconds before the bar appears


@contextmanager
def progress_bar(title: str, wanted: bool) -> Iterator[Callable[[float, int], Callable[[], None]]]:
    """Gives `stage(end, steps)`, which returns what to call after each of about so many steps up to that part."""
    from tqdm import tqdm

    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    layout = "{desc}: {percentage:3.0f} % |{bar}| {elapsed}"
    with tqdm(
        desc=title, total=1.0, bar_format=layout, delay=_QUIET, leave=False, disable=not (wanted and watched)
    ) as bar:

        def stage(end: float, steps: int) -> Callable[[], None]:
            def tick() -> None:
                # The steps are only estimated, so the bar closes in on the end without reaching it.
                bar.update(max(end - bar.n, 0.0) * min(2 / steps, 0.5))

            return tick

        yield stage
