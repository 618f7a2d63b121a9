"""Finds the mutants of C++ sources in clang's syntax tree, and puts each behind a switch.

The switches are those of conformance/mutation/testing/switches.hpp. What only words an error or
feeds a listing is left alone, since no verdict depends on it.
"""

import json
import re
import subprocess
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Node = dict[str, Any]
SWITCH = "::lzcheck::mutation::"
COMPARISONS = {"<": "less", "<=": "less_equal", ">": "greater", ">=": "greater_equal",
               "==": "equal_to", "!=": "not_equal_to"}
MISTAKEN = {"<": ["<="], "<=": ["<"], ">": [">="], ">=": [">"], "==": ["!="], "!=": ["<", ">"]}
OWNERS = {"FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "FieldDecl"}
NEVER_RUN = {"ConstantExpr", "ParmVarDecl", "StaticAssertDecl", "CXXThrowExpr", "EnumDecl"}
UNWRITTEN = {"ImplicitCastExpr", "MaterializeTemporaryExpr", "ExprWithCleanups", "ParenExpr"}
STATEMENTS = {"CallExpr", "CXXMemberCallExpr", "CXXOperatorCallExpr", "BinaryOperator",
              "CompoundAssignOperator", "UnaryOperator", "ExprWithCleanups"}
ONLY_REPORTS = re.compile(r"(return )?(if \(!?)?(observer|listener)_?\b[.()]|fail\w*\(|throw\b")
INTEGER = re.compile(r"(const )?(unsigned( \w+)?|int|long|(std::)?(size_t|u?int\d+_t))")


@dataclass(frozen=True)
class Function:
    name: str
    offset: int  # Functions of one file may share a name.


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    function: Function
    change: str


@dataclass
class Source:
    text: str
    # At an offset: an order among the edits there, the count of characters to drop, and new text.
    edits: set[tuple[int, tuple[int, int], int, str]] = field(default_factory=set)
    sites: set[tuple[int, int, str]] = field(default_factory=set)

    def with_switches(self) -> str:
        parts, done = [], 0
        for offset, _, dropped, text in sorted(self.edits):
            parts += [self.text[done:offset], text]
            done = offset + dropped
        return "".join([*parts, self.text[done:]])


def syntax_trees(unit: Path, root: Path) -> Iterator[Node]:
    """Of the project's declarations. Every location has its file, which clang gives only where it
    differs from the one before."""
    dump = subprocess.run(
        ["clang++", "-std=c++20", "-fsyntax-only", f"-I{root}", f"-I{root}/include", "-Xclang",
         "-ast-dump=json", "-Xclang", "-ast-dump-filter=lzcheck", str(unit)],
        stdout=subprocess.PIPE, check=True, text=True).stdout
    latest = [""]

    def with_file(node: Node) -> Node:
        if "offset" in node:
            latest[0] = node.setdefault("file", latest[0])
        return node

    for start in re.finditer(r"^\{", dump, re.M):
        yield json.JSONDecoder(object_hook=with_file).raw_decode(dump, start.start())[0]


class Instrumenter:
    def __init__(self, root: Path, files: set[str], is_outside: Callable[[str, str], bool]) -> None:
        self.root = root
        self.is_outside = is_outside
        # Latin-1 keeps clang's offsets, which count bytes.
        self.sources = {name: Source((root / name).read_text("latin-1")) for name in files}
        self.mutants: list[Mutant] = []
        self.repeats: Counter[tuple[str, Function, str]] = Counter()  # Of changes that read alike.

    def add_tree(self, node: Node, function: Function | None = None, context: str = "") -> None:
        kind, place = node.get("kind"), self.place_of(node)
        # A lambda's class only repeats the body that is in the lambda's own node.
        if kind in NEVER_RUN or (node.get("isImplicit") and kind in {*OWNERS, "CXXRecordDecl"}):
            return
        if kind == "VarDecl" and node.get("constexpr"):
            return
        if kind in OWNERS and not function:
            if not place or self.is_outside(place[0], node.get("name", "")):
                return
            function = Function(node.get("name", ""), place[1])
        if function and place:
            if ONLY_REPORTS.match(self.text_of(node)):
                return
            self.add_node(node, function, context)
            if kind not in UNWRITTEN:
                context = self.text_of(node)
        for child in node.get("inner", []):
            self.add_tree(child, function, context)

    def add_node(self, node: Node, function: Function, context: str) -> None:
        kind, children = node["kind"], node.get("inner", [])
        is_constant = kind == "DeclRefExpr" and node.get("nonOdrUseReason") == "constant"
        if kind == "IntegerLiteral" or is_constant and INTEGER.fullmatch(node["type"]["qualType"]):
            text = self.text_of(node)
            if re.fullmatch(r"[\w:]+", text):
                self.wrap(node, function, "nudged({}, ", ")",
                          [f"{text} {sign} 1 in `{context}`" for sign in "+-"])
        elif kind == "BinaryOperator" and node["opcode"] in COMPARISONS:
            self.add_comparison(node, function)
        elif kind == "BinaryOperator" and node["opcode"] in ("&&", "||"):
            for operand in children:
                if operand.get("opcode") != node["opcode"]:
                    self.force(operand, function, node["opcode"] == "&&")
        elif kind == "IfStmt":
            self.force(children[node.get("hasInit", 0) + node.get("hasVar", 0)], function, False)
        elif kind in ("CompoundStmt", "ForStmt", "WhileStmt", "CXXForRangeStmt"):
            for statement in children if kind == "CompoundStmt" else children[-1:]:
                text = self.text_of(statement)
                if statement.get("kind") in STATEMENTS and not ONLY_REPORTS.match(text):
                    self.wrap(statement, function, "drops({}) ? void() : void(", ")",
                              [f"without `{text}`"], outermost=True)

    def force(self, condition: Node, function: Function, value: bool) -> None:
        word = str(value).lower()
        self.wrap(condition, function, "either({}, static_cast<bool>(", f"), {word})",
                  [f"`{self.text_of(condition)}` is {word}"], outermost=True)

    def add_comparison(self, node: Node, function: Function) -> None:
        operator, (left, right) = node["opcode"], node["inner"]
        before, after = self.place_of(left), self.place_of(right)
        if not before or not after or "*" in left["type"]["qualType"]:
            return
        source = self.sources[before[0]]
        if source.text[before[2]:after[1]].strip() != operator:
            return  # The compiler wrote it, as for a range-based loop.
        # No unsigned number is below 0.
        is_test_for_zero = operator == "!=" and self.text_of(right) == "0"
        others = ["=="] if is_test_for_zero else MISTAKEN[operator]
        types = ", ".join(f"std::{COMPARISONS[each]}<>" for each in [operator, *others])
        self.wrap(node, function, f"compared<{types}>({{}}, ", ")",
                  [f"`{self.text_of(node)}` with {other}" for other in others])
        source.edits.add((before[2], (1, 0), after[1] - before[2], ", "))

    def wrap(self, node: Node, function: Function, opening: str, closing: str, changes: list[str],
             outermost: bool = False) -> None:
        place = self.place_of(node)
        if not place or (place[1], place[2], opening) in self.sources[place[0]].sites:
            return
        name, start, end = place
        source = self.sources[name]
        source.sites.add((start, end, opening))
        size = 2 * (end - start) + outermost
        source.edits.add((start, (2, -size), 0, SWITCH + opening.format(len(self.mutants))))
        source.edits.add((end, (0, size), 0, closing))
        line = source.text.count("\n", 0, start) + 1
        for change in changes:
            self.repeats[name, function, change] += 1
            count = self.repeats[name, function, change]
            suffix = f", number {count}" if count > 1 else ""
            self.mutants.append(Mutant(name, line, function, change + suffix))

    def place_of(self, node: Node) -> tuple[str, int, int] | None:
        """The file, the start and the end of a node that is written out in one of the sources."""
        first, last = (node.get("range", {}).get(key, {}) for key in ("begin", "end"))
        name = first.get("file", "").removeprefix(f"{self.root}/")
        if name not in self.sources or last.get("file") != first["file"]:
            return None
        return name, first["offset"], last["offset"] + last["tokLen"]

    def text_of(self, node: Node) -> str:
        place = self.place_of(node)
        return " ".join(self.sources[place[0]].text[place[1]:place[2]].split()) if place else ""
