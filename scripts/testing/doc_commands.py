"""The commands that a page of the docs shows, and what each is expected to do.

A command stands in a block fenced as `sh`, or after `$ ` in one fenced as `console`. A comment on
it may start with `exit N` (the default is 0) or `needs a network`. A block after `<!-- slow -->`
takes too long for every run of the tests.
"""

import re
from dataclasses import dataclass

LOOKS_LIKE_A_COMMAND = re.compile(r"\s*(\$ |lzcheck [a-z-]+( |$)|scripts/[a-z-]+( |$)|cmake -)")
HERE_DOCUMENT = re.compile(r"<<'?(\w+)'?")


@dataclass(frozen=True)
class Command:
    line: int
    text: str
    slow: bool

    @property
    def exit_code(self):
        found = re.search(r"# exit (\d)", self.text)
        return int(found[1]) if found else 0

    @property
    def needs_network(self):
        return "# needs a network" in self.text


def whole_command(first, lines):
    """The first line with those that continue it."""
    text = first
    while text.endswith(("\\", "|", "&&")):
        text += "\n" + next(lines)[1]
    if here := HERE_DOCUMENT.search(text):
        while not text.endswith("\n" + here[1]):
            text += "\n" + next(lines)[1]
    return text


def commands_of(page):
    """Raises ValueError for a command that is shown where it would not be run."""
    commands = []
    lines = enumerate(page.splitlines(), 1)
    language, slow = None, False
    for number, line in lines:
        if line.startswith("```"):
            language, slow = (line[3:], slow) if language is None else (None, False)
        elif line == "<!-- slow -->":
            slow = True
        elif language == "sh" and line.strip() and not line.startswith("#"):
            commands.append(Command(number, whole_command(line, lines), slow))
        elif language == "console" and line.startswith("$ "):
            commands.append(Command(number, whole_command(line[2:], lines), slow))
        elif language in ("", "bash", "shell") or language is None and line.startswith("    "):
            if LOOKS_LIKE_A_COMMAND.match(line):
                raise ValueError(f"line {number} is a command outside an `sh` or `console` block")
    return commands
