"""Writes resources/packviz.schema.json anew. Run it after a change to a field or a codec."""

from packviz.formats.schema import schema_text
from packviz.paths import RESOURCES

if __name__ == "__main__":
    (RESOURCES / "packviz.schema.json").write_text(schema_text(), encoding="utf-8", newline="\n")
