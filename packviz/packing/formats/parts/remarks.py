"""What the reader of a table has to tell the user."""

from dataclasses import dataclass, field


@dataclass
class Remarks:
    """The notes and warnings that are collected while a table is read."""

    notes: list[str] = field(default_factory=list)
    """What was guessed or left out. Notes are shown once, when the table is read."""
    warnings: list[str] = field(default_factory=list)
    """What may make the result wrong. Warnings stay with the instance."""
