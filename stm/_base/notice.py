"""A warning as a value."""

from collections.abc import Iterable
from typing import Any, Literal, Self, TypeAlias

Topic: TypeAlias = Literal[
    "assumption",
    "against-kind",
    "flat-strut",
    "handover",
    "load",
    "mechanism",
    "redundancy",
    "service",
    "code",
    "caution",
    "unconfirmed",
    "model",
    "result",
]


class Notice(str):
    """One of a result's `warnings`: a sentence, which also says what it is about.

    Attributes:
        kind: "assumption" for what the program took as so; "against-kind" for a strut in tension or a tie in
            compression; "flat-strut"; "handover" for forces that go to a part which is not checked; "load";
            "mechanism"; "redundancy"; "service" for a doubt about the service checks; "code" for one about the design
            code; "caution" where tests have shown that unsafe; "unconfirmed" for rules that no source confirmed;
            "model" for what the model's template, layout function or file had to say; and "result" for any other.
        element: the node's name or the member's two names, if it is about one.
    """

    kind: Topic
    element: Any

    def __new__(cls, text: str, kind: Topic = "result", element: Any = None) -> Self:
        notice = super().__new__(cls, text)
        notice.kind, notice.element = kind, element
        return notice

    def _after(self, lead: str) -> "Notice":
        """The same warning with some words before it."""
        return Notice(lead + self, self.kind, self.element)


def notices(kind: Topic, texts: Iterable[str]) -> tuple[Notice, ...]:
    """Some sentences as warnings, each once. Those that have a kind already keep it."""
    return tuple(dict.fromkeys(text if isinstance(text, Notice) else Notice(text, kind) for text in texts))
