"""From a file's bytes to its text, however an editor saved it."""

import json

from ..._base.errors import ModelError


def text_of(content: bytes) -> str:
    """Text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any line ends made "\\n"."""
    encoding = json.detect_encoding(content)  # by the mark or the zero bytes: it knows nothing of JSON's syntax
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "ignore").count("\n") + 1
        raise ModelError(
            f"Line {line} is not {encoding[:6].rstrip('-').upper()} text (byte 0x{error.object[error.start]:02X}): "
            "save the file as UTF-8."
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise ModelError("The file is empty: give a model file.")
    if "\0" in text:
        raise ModelError("The file is damaged, or is not text: save the model as plain UTF-8 text.")
    return text
