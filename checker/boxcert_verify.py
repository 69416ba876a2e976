#!/usr/bin/env python3
"""Replay boxcert lemma certificates in exact arithmetic. Exit: 0 verified, 1 rejected, 2 error, 3 partial.

This is the second checker. It follows SPEC.md, part by part, and shares no code with the first.
It needs Python 3.9 or later and nothing else. All arithmetic is on integers, where // is floorDiv.
"""

from __future__ import annotations

import argparse
import base64
import gc
import hashlib
import heapq
import io
import json
import os
import posixpath
import re
import stat
import sys
import zlib
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timezone
from fractions import Fraction
from functools import lru_cache
from math import isqrt
from typing import BinaryIO, Callable, Iterator, NamedTuple, Optional, TypeVar

T = TypeVar("T")

# ---- Limits (section 7) ----

LINE_BYTES = 4 << 20
CHUNK_BYTES = 1 << 20
SIGNATURE_BYTES = 16 << 10
STATEMENT_SIZE = 500_000
SOURCE_FILES = 100
IMPORT_PATH = 1000
DIGITS = 400
EXPONENT = 1024
MAGNITUDE_BITS = 1024
NESTING = 200
DEPTH = 1000
EXPANSION = 200_000
NODES = 200_000
LOGIC_SIZE = 20_000
VARIABLES = 64
PRECISION = 2048
TREE_DEPTH = 4096


class Rejected(Exception):
    """The input breaks the specification."""


class Unusable(Exception):
    """The input cannot be judged: the verdict is `error`."""


def ensure(condition: bool, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


def limit(count: int, most: int, what: str) -> None:
    if count > most:
        raise Rejected(f"past the limit of {most} on {what}")


def code_units(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


@contextmanager
def located(place: Callable[[], str]) -> Iterator[None]:
    try:
        yield
    except Rejected as fault:
        raise Rejected(f"{place()}: {fault}") from None


# ---- Tokens and grammar (section 1) ----

HIDDEN = r"\x00-\x08\x0a-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069"
LETTER = (
    r"A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u01bf\u01c4-\u024f\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03bf"
    r"\u03c1-\u03c9\u03d1\u03d5\u03d6\u03f1\u03f5"
)
TOKEN = re.compile(
    rf"(?P<space>[ \t]+|\r?\n|#[^{HIDDEN}]*)"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<name>[{LETTER}][{LETTER}0-9']*)"
    rf'|(?P<string>"[^"{HIDDEN}]*")'
    r"|(?P<symbol><=|>=|!=|[-<>=+*/^()\[\],:])"
    r"|(?P<stray>[\s\S])"
)
ITEM_KEYWORDS = "lemma cite import def let var assume claim otherwise".split()
KEYWORDS = set(ITEM_KEYWORDS + "in if then else and or not true false".split())
FUNCTIONS = "sqrt abs sin cos tan asin acos atan exp log".split()
BUILT_INS = {"pi": range(1), "min": range(2, sys.maxsize), "max": range(2, sys.maxsize)}
BUILT_INS.update({name: range(1, 2) for name in FUNCTIONS})
COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
BINARY = {"+": "add", "-": "sub", "*": "mul", "/": "div", "and": "and", "or": "or"}


@dataclass(eq=False)
class Expression:
    __slots__ = "form", "text", "args", "height"
    form: str  # "number", "name", "chain", or an op
    text: str  # the digits, the name, or the comparisons of a chain
    args: tuple[Expression, ...]
    height: int


class Item(NamedTuple):
    keyword: str
    name: str  # or the string, without its quotes
    parameters: list[str]
    expressions: list[Expression]
    words: list[str]  # its tokens, to print and to compare
    place: str


def tokenize(path: str, text: str) -> tuple[list[str], list[str], list[int]]:
    """The kind, the text and the line of each token. Three lists cost far less than an object for each."""
    kinds, words, lines = [], [], []
    line = 1
    for match in TOKEN.finditer(text):
        kind, word = match.lastgroup or "stray", match[0]
        if kind == "stray":
            raise Rejected(f"{path}:{line}: unexpected character U+{ord(word):04X}")
        if kind == "space":
            line += word.endswith("\n")
        else:
            kinds.append("symbol" if word in KEYWORDS else kind)
            words.append(word)
            lines.append(line)
    kinds.append("end")
    words.append("the end of the file")
    lines.append(line)
    return kinds, words, lines


def written(form: str, args: list[Expression], text: str = "") -> Expression:
    height = 1
    for arg in args:
        if arg.height >= height:
            height = arg.height + 1
    limit(height, DEPTH, "the height of an expression")
    return Expression(form, text, tuple(args), height)


class Parser:
    """Recursive descent, with a method for each line of the grammar."""

    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self.kinds, self.words, self.lines = tokenize(path, text)
        self.at = 0
        self.nesting = 0

    def place(self) -> str:
        return f"{self.path}:{self.lines[self.at]}"

    def accept(self, *symbols: str) -> str:
        """Takes the next token if it is one of these symbols. Otherwise gives the empty string."""
        word = self.words[self.at]
        if word not in symbols:
            return ""
        self.at += 1
        return word

    def expect(self, *symbols: str) -> str:
        if symbol := self.accept(*symbols):
            return symbol
        raise Rejected(f"expected {' or '.join(symbols)}, found {self.words[self.at]}")

    def take(self, kind: str) -> str:
        word = self.words[self.at]
        if self.kinds[self.at] != kind:
            raise Rejected(f"expected a {kind}, found {word}")
        self.at += 1
        return word

    def bracketed(self, part: Callable[[], T]) -> list[T]:
        """[ "(" part { "," part } ")" ]"""
        if not self.accept("("):
            return []
        parts = [part()]
        while self.expect(",", ")") == ",":
            parts.append(part())
        return parts

    def nested(self, part: Callable[[], Expression]) -> Expression:
        self.nesting += 1
        limit(self.nesting, NESTING, "nesting")
        result = part()
        self.nesting -= 1
        return result

    def grouped_left(self, part: Callable[[], Expression], *symbols: str) -> Expression:
        result = part()
        while self.words[self.at] in symbols:
            result = written(BINARY[self.take("symbol")], [result, part()])
        return result

    def file(self) -> list[Item]:
        items = []
        with located(self.place):
            while self.kinds[self.at] != "end":
                items.append(self.item())
        return items

    def item(self) -> Item:
        start, place = self.at, self.place()
        keyword = self.expect(*ITEM_KEYWORDS)
        if keyword == "import" and self.kinds[self.at] == "string":
            limit(code_units(self.words[self.at][1:-1]), IMPORT_PATH, "the length of an imported path")
        has_string = keyword in ("lemma", "cite", "import")
        name = self.take("string")[1:-1] if has_string else self.take("name")
        parameters = self.bracketed(lambda: self.take("name")) if keyword == "def" else []
        expressions = []
        if keyword == "var":
            self.expect("in")
            self.expect("[")
            for closer in (",", "]"):
                expressions.append(self.expression())
                self.expect(closer)
        elif not has_string:
            self.expect("=" if keyword in ("def", "let") else ":")
            expressions.append(self.expression())
        return Item(keyword, name, parameters, expressions, self.words[start:self.at], place)

    def expression(self) -> Expression:
        return self.nested(self.conditional if self.accept("if") else self.disjunction)

    def conditional(self) -> Expression:
        test = self.expression()
        self.expect("then")
        first = self.expression()
        self.expect("else")
        return written("if", [test, first, self.expression()])

    def disjunction(self) -> Expression:
        return self.grouped_left(self.conjunction, "or")

    def conjunction(self) -> Expression:
        return self.grouped_left(self.negation, "and")

    def negation(self) -> Expression:
        return written("not", [self.nested(self.negation)]) if self.accept("not") else self.chain()

    def chain(self) -> Expression:
        sums, symbols = [self.sum()], []
        while self.words[self.at] in COMPARISONS:
            symbols.append(self.take("symbol"))
            sums.append(self.sum())
        return written("chain", sums, " ".join(symbols)) if symbols else sums[0]

    def sum(self) -> Expression:
        return self.grouped_left(self.product, "+", "-")

    def product(self) -> Expression:
        return self.grouped_left(self.signed, "*", "/")

    def signed(self) -> Expression:
        return written("neg", [self.nested(self.signed)]) if self.accept("-") else self.power()

    def power(self) -> Expression:
        base = self.atom()
        return written("pow", [base, self.nested(self.signed)]) if self.accept("^") else base

    def atom(self) -> Expression:
        kind, word = self.kinds[self.at], self.words[self.at]
        if kind == "number":
            limit(len(word), DIGITS, "the characters in a number")
            return Expression("number", self.take("number"), (), 1)
        if kind == "name":
            name = self.take("name")
            return written("name", self.bracketed(self.expression), name)
        if symbol := self.accept("true", "false"):
            return written(symbol, [])
        ensure(self.accept("(") != "", f"expected an expression, found {word}")
        inner = self.expression()
        self.expect(")")
        return inner


# ---- Imports and names (section 1) ----


def imported_path(importer: str, string: str) -> str:
    folder = posixpath.dirname(importer.rstrip("/") or "/") or "."
    # normpath would keep two slashes at the start, and drop one at the end.
    path = posixpath.normpath(re.sub("/+", "/", f"{folder}/{string}"))
    return path.rstrip("/") + "/" if string.endswith("/") else path


def load_items(main: str, read: Callable[[str], str]) -> list[Item]:
    """The items of a statement. `read` gives the text at a path, and is asked for each path once."""
    finished: dict[str, bool] = {}
    size = 0

    def load(path: str) -> list[Item]:
        nonlocal size
        if path in finished:
            ensure(finished[path], f"{path} imports itself, directly or through other files")
            return []
        finished[path] = False
        limit(len(finished), SOURCE_FILES, "source files")
        text = read(path)
        size += code_units(text)
        limit(size, STATEMENT_SIZE, "the size of the statement")
        items = []
        for item in Parser(path, text).file():
            if item.keyword == "import":
                items += load(imported_path(path, item.name))
            elif item.keyword == "def" or path == main:
                items.append(item)
        finished[path] = True
        return items

    items, arities = load(main), dict(BUILT_INS)
    for item in items:
        with located(lambda: item.place):
            define(item, arities)
    return items


def define(item: Item, arities: dict[str, range]) -> None:
    parameters = set(item.parameters)
    ensure(len(parameters) == len(item.parameters), f"{item.name} repeats a parameter")
    for expression in item.expressions:
        check_names(expression, parameters, arities)
    if item.keyword in ("def", "let", "var"):
        ensure(item.name not in arities, f"{item.name} is already defined")
        arities[item.name] = range(len(parameters), len(parameters) + 1)


def check_names(expression: Expression, parameters: set[str], arities: dict[str, range]) -> None:
    if expression.form == "name":
        name = expression.text
        ensure(name in parameters or name in arities, f"{name} is not defined")
        arity = range(1) if name in parameters else arities[name]
        ensure(len(expression.args) in arity, f"{name} has the wrong number of arguments")
    for arg in expression.args:
        check_names(arg, parameters, arities)


# ---- The tape, constraints and cases (section 1) ----


@dataclass(eq=False)
class Node:
    __slots__ = "id", "op", "args", "value", "divisor", "constant", "height", "logic_size"
    id: int
    op: str
    args: tuple[Node, ...]
    value: int
    divisor: int
    constant: bool  # its level is 0
    height: int
    logic_size: int  # 0 for a number

    @property
    def is_condition(self) -> bool:
        return self.logic_size > 0


class Case(NamedTuple):
    label: str
    node: Node
    want: bool


class Variable(NamedTuple):
    name: str
    low: Node
    high: Node


def cases_of(label: str, node: Node, want: bool) -> list[Case]:
    if node.op == "not":
        return cases_of(label, node.args[0], not want)
    if node.op == ("or" if want else "and"):
        return cases_of(label, node.args[0], want) + cases_of(label, node.args[1], want)
    return [Case(label, node, want)]


class Statement:
    """Expands items into a tape, variables and cases."""

    def __init__(self, items: list[Item]) -> None:
        self.items = items
        self.tape: list[Node] = []
        self.variables: list[Variable] = []
        self.cases: list[Case] = []
        self.labels: set[str] = set()
        self.known: dict[tuple[str, tuple[Node, ...], int, int], Node] = {}
        self.definitions: dict[str, Item] = {}
        self.values: dict[str, Node] = {}
        self.numbers: dict[str, Node] = {}  # by their text
        self.expansions = 0
        self.logic_size = 0
        for item in items:
            with located(lambda: item.place):
                self.add_item(item)
        keywords = [item.keyword for item in items]
        ensure(keywords.count("lemma") <= 1, "the statement has more than one lemma item")
        ensure(keywords.count("claim") == 1, "the statement must have exactly one claim")
        ensure("otherwise" not in keywords[:keywords.index("claim")], "otherwise must come after the claim")

    def add_item(self, item: Item) -> None:
        name = item.name
        if item.keyword == "def":
            self.definitions[name] = item
            return
        nodes = [self.expand(expression, {}, 1) for expression in item.expressions]
        if item.keyword == "let":
            self.values[name] = nodes[0]
        elif item.keyword == "var":
            low, high = nodes
            variable = self.values[name] = self.add("var", value=len(self.variables))
            self.variables.append(Variable(name, low, high))
            limit(len(self.variables), VARIABLES, "variables")
            self.constrain(f"{name}_low", self.add("le", low, variable), False)
            self.constrain(f"{name}_high", self.add("le", variable, high), False)
        elif item.keyword in ("assume", "claim", "otherwise"):
            self.constrain(name, nodes[0], item.keyword != "assume")

    def constrain(self, label: str, node: Node, want: bool) -> None:
        ensure(node.is_condition, f"{label} is a number, not a condition")
        ensure(label not in self.labels, f"the label {label} is used twice")
        self.labels.add(label)
        self.logic_size += node.logic_size
        limit(self.logic_size, LOGIC_SIZE, "the size of all conditions")
        self.cases += cases_of(label, node, want)

    def add(self, op: str, *args: Node, value: int = 0, divisor: int = 1) -> Node:
        key = (op, args, value, divisor)
        if node := self.known.get(key):
            return node
        limit(len(self.tape) + 1, NODES, "the nodes on the tape")
        conditions, logic_below, height, constant = 0, 0, 1, op != "var"
        for arg in args:
            conditions += arg.logic_size > 0
            logic_below += arg.logic_size
            constant = constant and arg.constant
            if arg.height >= height:
                height = arg.height + 1
        if op == "if":
            test, is_condition, other = [arg.is_condition for arg in args]
            ensure(test and is_condition == other, "if needs a condition, and two branches of one kind")
        elif op in ("not", "and", "or"):
            is_condition = True
            if conditions < len(args):
                raise Rejected(f"{op} needs conditions, not numbers")
        else:
            is_condition = op in ("true", "false", "lt", "le")
            if conditions > 0:
                raise Rejected(f"{op} needs numbers, not conditions")
        logic_size = 1 + logic_below if is_condition else 0
        limit(logic_size, LOGIC_SIZE, "the size of a condition")
        limit(height, DEPTH, "the height of a node")
        node = self.known[key] = Node(len(self.tape), op, args, value, divisor, constant, height, logic_size)
        self.tape.append(node)
        return node

    def expand(self, expression: Expression, bound: dict[str, Node], depth: int) -> Node:
        self.expansions += 1
        limit(self.expansions, EXPANSION, "the expansion of definitions")
        limit(depth, DEPTH, "the depth of expansion")
        form, text = expression.form, expression.text
        if form == "number":
            if text not in self.numbers:
                self.numbers[text] = self.number(text)
            return self.numbers[text]
        args = [self.expand(arg, bound, depth + 1) for arg in expression.args]
        if form == "pow":
            return self.power(*args)
        if form == "chain":
            return self.fold("and", [self.compare(*link) for link in zip(text.split(), args, args[1:])])
        if form != "name":
            return self.add(form, *args)
        if text in bound:
            return bound[text]
        if text in self.values:
            return self.values[text]
        if text in self.definitions:
            item = self.definitions[text]
            return self.expand(item.expressions[0], dict(zip(item.parameters, args)), depth + 1)
        return self.fold(text, args) if text in ("min", "max") else self.add(text, *args)

    def fold(self, op: str, args: list[Node]) -> Node:
        result = args[0]
        for arg in args[1:]:
            result = self.add(op, result, arg)
        return result

    def number(self, text: str) -> Node:
        digits, _, after_e = text.lower().partition("e")
        whole, _, decimals = digits.partition(".")
        exponent = int(after_e or "0")
        limit(abs(exponent), EXPONENT, "the exponent of a number")
        shift = exponent - len(decimals)
        value, divisor = int(whole + decimals) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
        ensure(value <= divisor << MAGNITUDE_BITS, f"a number is past the limit of 2^{MAGNITUDE_BITS}")
        return self.add("number", value=value, divisor=divisor)

    def power(self, base: Node, exponent: Node) -> Node:
        size = exponent.args[0] if exponent.op == "neg" else exponent
        n, rest = divmod(size.value, size.divisor)
        ensure(size.op == "number" and rest == 0, "an exponent must be an integer, written as a number")
        limit(n, EXPONENT, "the exponent of a power")
        if exponent.op == "neg" and n > 0:
            base = self.add("div", self.add("number", value=1), base)
        return self.add("pow", base, value=n)

    def compare(self, symbol: str, a: Node, b: Node) -> Node:
        if symbol == "=":
            return self.add("and", self.add("le", a, b), self.add("le", b, a))
        if symbol == "!=":
            return self.add("or", self.add("lt", a, b), self.add("lt", b, a))
        op = "le" if symbol in ("<=", ">=") else "lt"
        return self.add(op, a, b) if symbol in ("<", "<=") else self.add(op, b, a)


# ---- Intervals (section 3) ----

Interval = tuple[int, int]  # (lo, hi), in steps of 1/unit
Range = Optional[Interval]
YES, NO, EITHER = (1, 1), (0, 0), (0, 1)


def ceil_div(n: int, d: int) -> int:
    return -(-n // d)


def trunc(n: int, d: int) -> int:
    return n // d if n >= 0 else -(-n // d)


def outward(lo: int, hi: int, d: int) -> Interval:
    return lo // d, ceil_div(hi, d)


def point(x: int) -> Interval:
    return x, x


def hull(a: Interval, b: Interval) -> Interval:
    return min(a[0], b[0]), max(a[1], b[1])


def widen(a: Interval, e: int) -> Interval:
    return a[0] - e, a[1] + e


def neg(a: Interval) -> Interval:
    return -a[1], -a[0]


def add(a: Interval, b: Interval) -> Interval:
    return a[0] + b[0], a[1] + b[1]


def sub(a: Interval, b: Interval) -> Interval:
    return a[0] - b[1], a[1] - b[0]


def times(k: int, a: Interval) -> Interval:
    return (k * a[0], k * a[1]) if k >= 0 else (k * a[1], k * a[0])


def absolute(a: Interval) -> Interval:
    return max(0, a[0], -a[1]), max(a[1], -a[0])


def mul(a: Interval, b: Interval, unit: int) -> Interval:
    products = a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]
    return outward(min(products), max(products), unit)


def div(a: Interval, b: Interval, unit: int) -> Range:
    if b[0] <= 0 <= b[1]:
        return None
    if b[1] < 0:
        a, b = neg(a), neg(b)
    return a[0] * unit // (b[0] if a[0] < 0 else b[1]), ceil_div(a[1] * unit, b[1] if a[1] < 0 else b[0])


def power(a: Interval, n: int, unit: int) -> Interval:
    if n < 2:
        return a if n == 1 else point(unit)
    if n % 2 == 0:
        half = power(absolute(a), n // 2, unit)
        return mul(half, half, unit)
    at = {x: mul(point(x), power(point(x), n - 1, unit), unit) for x in set(a)}
    return at[a[0]][0], at[a[1]][1]


def sqrt(a: Interval, unit: int) -> Interval:
    """The caller sees to it that a.lo >= 0."""
    return isqrt(a[0] * unit), isqrt(a[1] * unit - 1) + 1 if a[1] > 0 else 0


# ---- Elementary functions (section 4) ----

GUARD = 1 << 16


def series(first: int, zp: int, zq: int, ratio: Callable[[int], tuple[int, int]]) -> Interval:
    if zp == 0:
        return point(first)
    total, k, term = 0, 0, first
    while term != 0:
        total += term
        k += 1
        above, below = ratio(k)
        term = trunc(term * zp * above, zq * below)
    return widen(point(total), 2 * k + 4)


def arc_series(p: int, q: int, sign: int, fine: int) -> Interval:
    return series(trunc(p * fine, q), sign * p * p, q * q, lambda k: (2 * k - 1, 2 * k + 1))


@lru_cache(maxsize=64)
def quarter_pi(fine: int) -> Interval:
    return sub(times(4, arc_series(1, 5, -1, fine)), arc_series(1, 239, -1, fine))


def half_pi(fine: int) -> Interval:
    return times(2, quarter_pi(fine))


def atan_at(p: int, q: int, fine: int) -> Interval:
    if p < 0:
        return neg(atan_at(-p, q, fine))
    if p > q:
        return sub(half_pi(fine), atan_at(q, p, fine))
    if 2 * p > q:
        return add(quarter_pi(fine), arc_series(p - q, p + q, -1, fine))
    return arc_series(p, q, -1, fine)


def asin_at(p: int, q: int, fine: int) -> Interval:
    if p < 0:
        return neg(asin_at(-p, q, fine))
    if 3 * p > 2 * q:
        return sub(half_pi(fine), acos_at(p, q, fine))
    return series(trunc(p * fine, q), p * p, q * q, lambda k: ((2 * k - 1) ** 2, 2 * k * (2 * k + 1)))


def acos_at(p: int, q: int, fine: int) -> Interval:
    if 3 * p <= 2 * q:
        return sub(half_pi(fine), asin_at(p, q, fine))
    lo, hi = sqrt(outward((q - p) * fine, (q - p) * fine, 2 * q), fine)
    return times(2, (asin_at(lo, fine, fine)[0], asin_at(hi, fine, fine)[1]))


def exp_at(p: int, q: int, fine: int) -> Interval:
    if 2 * abs(p) > q:
        return power(exp_at(p, 2 * q, fine), 2, fine)
    return series(fine, p, q, lambda k: (1, k))


def log_at(p: int, q: int, fine: int) -> Interval:
    if p < q:
        return neg(log_at(q, p, fine))
    halvings = 0
    while 2 * p > 3 * q:
        q, halvings = 2 * q, halvings + 1
    return times(2, add(arc_series(p - q, p + q, 1, fine), times(halvings, arc_series(1, 3, 1, fine))))


def sine_at(x: int, phase: int, fine: int) -> Interval:
    lo, hi = half_pi(fine)
    turns = (2 * x + lo) // (2 * lo)
    r, quadrant = x - turns * lo, (turns + phase) % 4
    if quadrant % 2 == 0:
        value = series(r, -r * r, fine * fine, lambda k: (1, 2 * k * (2 * k + 1)))
    else:
        value = series(fine, -r * r, fine * fine, lambda k: (1, 2 * k * (2 * k - 1)))
    return widen(neg(value) if quadrant >= 2 else value, abs(turns) * (hi - lo))


@lru_cache(maxsize=4096)
def value_at(op: str, p: int, unit: int) -> Range:
    """Encloses a function at p/unit, on the fine grid. Neighbouring boxes share ends, hence the cache."""
    fine = unit * GUARD
    if op == "tan":
        return div(sine_at(p * GUARD, 0, fine), sine_at(p * GUARD, 1, fine), fine)
    if op in ("sin", "cos"):
        return sine_at(p * GUARD, 0 if op == "sin" else 1, fine)
    function = {"atan": atan_at, "asin": asin_at, "acos": acos_at, "exp": exp_at, "log": log_at}[op]
    return function(p, unit, fine)


def may_hold(a: Interval, offset: int, period: int, unit: int) -> bool:
    lo, hi = half_pi(unit * GUARD)
    first = ceil_div(a[0] * GUARD, lo if a[0] < 0 else hi)
    last = a[1] * GUARD // (hi if a[1] < 0 else lo)
    return ceil_div(first - offset, period) <= (last - offset) // period


def elementary(op: str, a: Interval, unit: int) -> Range:
    if op in ("asin", "acos") and (a[0] < -unit or a[1] > unit):
        return None
    if op == "exp" and a[1] > 710 * unit or op == "log" and a[0] <= 0:
        return None
    if op == "tan" and may_hold(a, 1, 2, unit):
        return None
    left, right = value_at(op, a[0], unit), value_at(op, a[1], unit)
    if left is None or right is None:
        return None
    y = outward(*hull(left, right), GUARD)
    if op not in ("sin", "cos"):
        return y
    phase = 0 if op == "sin" else 1
    if may_hold(a, 1 - phase, 4, unit):
        y = hull(y, point(unit))
    if may_hold(a, 3 - phase, 4, unit):
        y = hull(y, point(-unit))
    return min(max(y[0], -unit), unit), min(max(y[1], -unit), unit)


# ---- The interval rule (section 3) ----


def unary(node: Node, a: Interval, unit: int) -> Range:
    op = node.op
    if op == "pow":
        return power(a, node.value, unit)
    if op == "sqrt":
        return None if a[0] < 0 else sqrt(a, unit)
    if op == "neg":
        return neg(a)
    if op == "abs":
        return absolute(a)
    if op == "not":
        return sub(YES, a)
    return elementary(op, a, unit)


BINARY_RANGES: dict[str, Callable[[Interval, Interval, int], Range]] = {
    "add": lambda a, b, _: add(a, b),
    "sub": lambda a, b, _: sub(a, b),
    "mul": mul,
    "div": div,
    "min": lambda a, b, _: (min(a[0], b[0]), min(a[1], b[1])),
    "max": lambda a, b, _: (max(a[0], b[0]), max(a[1], b[1])),
    "lt": lambda a, b, _: YES if a[1] < b[0] else NO if a[0] >= b[1] else EITHER,
    "le": lambda a, b, _: YES if a[1] <= b[0] else NO if a[0] > b[1] else EITHER,
}


class Cell:
    """A box on a grid, with the ranges of nodes on it. Each is computed when it is first needed."""

    def __init__(self, box: list[Interval], unit: int, constants: dict[Node, Range]) -> None:
        self.box = box
        self.unit = unit
        self.largest = unit << MAGNITUDE_BITS
        self.constants = constants  # shared by cells with the same unit
        self.ranges: dict[Node, Range] = {}

    def range_of(self, node: Node) -> Range:
        known = self.constants if node.constant else self.ranges
        if node not in known:
            y = self.evaluate(node)
            known[node] = None if y is None or y[1] > self.largest or -y[0] > self.largest else y
        return known[node]

    def defined(self, node: Node) -> Interval:
        y = self.range_of(node)
        if y is None:
            raise Rejected("a value that is needed may be undefined or too large")
        return y

    def evaluate(self, node: Node) -> Range:
        op, args, unit = node.op, node.args, self.unit
        if op == "var":
            return self.box[node.value]
        if op == "number":
            return outward(node.value * unit, node.value * unit, node.divisor)
        if op == "pi":
            return outward(*half_pi(unit * GUARD), GUARD // 2)
        if op in ("true", "false"):
            return YES if op == "true" else NO
        a = self.range_of(args[0])
        if op in ("and", "or"):
            decisive = NO if op == "and" else YES
            if a == decisive or (b := self.range_of(args[1])) == decisive:
                return decisive
            op = "min" if op == "and" else "max"
        if a is None:
            return None
        if len(args) == 1:
            return unary(node, a, unit)
        if op == "if":
            if a != EITHER:
                return self.range_of(args[1] if a == YES else args[2])
            b, c = self.range_of(args[1]), self.range_of(args[2])
            return None if b is None or c is None else hull(b, c)
        b = self.range_of(args[1])
        return None if b is None else BINARY_RANGES[op](a, b, unit)


def interval_rule(cell: Cell, node: Node, want: bool) -> bool:
    return cell.range_of(node) == (YES if want else NO)


# ---- The linear rule (section 5) ----


def linear_rule(cell: Cell, node: Node, want: bool) -> bool:
    truth, op, args = cell.range_of(node), node.op, node.args
    if truth in (YES, NO):
        return interval_rule(cell, node, want)
    if op == "not":
        return linear_rule(cell, args[0], not want)
    if op == ("or" if want else "and"):
        return linear_rule(cell, args[0], want) or linear_rule(cell, args[1], want)
    if op == ("and" if want else "or"):
        return linear_rule(cell, args[0], want) and linear_rule(cell, args[1], want)
    if op == "if":
        test = cell.range_of(args[0])
        return (
            test is not None
            and (test == NO or linear_rule(cell, args[1], want))
            and (test == YES or linear_rule(cell, args[2], want))
        )
    if truth is None:
        return False
    bound = linear_bound(cell, args[1], args[0]) if want else linear_bound(cell, args[0], args[1])
    return bound >= 0 if op == ("le" if want else "lt") else bound > 0


def linear_bound(cell: Cell, greater: Node, lesser: Node) -> int:
    if lesser.op == "abs":
        return min(Walk(cell).bound_for(greater, lesser.args[0], sign * cell.unit) for sign in (-1, 1))
    return Walk(cell).bound_for(greater, lesser, -cell.unit)


class Walk:
    """Keeps unit*greater + weight*other >= bound + the sum of weights[node]*node, all over the box."""

    def __init__(self, cell: Cell) -> None:
        self.cell = cell
        self.bound = 0
        self.weights: dict[Node, int] = {}
        self.waiting: list[tuple[int, Node]] = []  # a heap, with the highest id first

    def bound_for(self, greater: Node, other: Node, weight: int) -> int:
        self.give(greater, self.cell.unit)
        self.give(other, weight)
        while self.waiting:
            _, node = heapq.heappop(self.waiting)
            if w := self.weights.pop(node):
                self.step(node, w)
        return self.bound

    def give(self, node: Node, w: int) -> None:
        if node not in self.weights:
            self.weights[node] = 0
            heapq.heappush(self.waiting, (-node.id, node))
        self.weights[node] += w

    def settle(self, node: Node, w: int) -> None:
        lo, hi = self.cell.defined(node)
        self.bound += w * (lo if w > 0 else hi)

    def plane(self, k: int, d: int, c: int, *shares: tuple[Node, int]) -> None:
        self.bound += k * c // d
        for node, slope in shares:
            whole, rest = divmod(k * slope, d)
            self.give(node, whole)
            if rest != 0:
                self.bound += min(0, self.cell.defined(node)[0])

    def step(self, node: Node, w: int) -> None:
        op, args = node.op, node.args
        y_lo, y_hi = self.cell.defined(node)
        if op == "var" or node.constant or y_lo == y_hi:
            self.settle(node, w)
        elif op == "neg":
            self.give(args[0], -w)
        elif op in ("add", "sub"):
            self.give(args[0], w)
            self.give(args[1], w if op == "add" else -w)
        elif op in ("min", "max"):
            self.extreme(op, w, args[0], args[1])
        elif op == "if":
            test = self.cell.defined(args[0])
            if test == EITHER:
                self.extreme("min" if w > 0 else "max", w, args[1], args[2])
            else:
                self.give(args[1] if test == YES else args[2], w)
        elif op == "mul":
            self.product(w, args[0], args[1])
        elif op == "div":
            self.quotient(w, node, args[0], args[1])
        elif op == "sqrt":
            s = y_lo + y_hi
            self.plane(w, s, y_lo * y_hi if w > 0 else ceil_div(s * s, 4), (args[0], self.cell.unit))
        elif op == "pow" and node.value == 2:
            self.square(w, args[0])
        elif op == "abs":
            self.absolute(w, args[0])
        else:
            self.chord(node, w)

    def product(self, w: int, a: Node, b: Node) -> None:
        (a_lo, a_hi), (b_lo, b_hi) = self.cell.defined(a), self.cell.defined(b)
        corners = a_lo * b_lo + a_hi * b_hi if w > 0 else a_lo * b_hi + a_hi * b_lo
        self.plane(w, 2 * self.cell.unit, -corners, (a, b_lo + b_hi), (b, a_lo + a_hi))

    def quotient(self, w: int, node: Node, a: Node, b: Node) -> None:
        (y_lo, y_hi), (b_lo, b_hi) = self.cell.defined(node), self.cell.defined(b)
        k, d = (w, b_lo + b_hi) if b_lo > 0 else (-w, -b_lo - b_hi)
        corners = y_lo * b_hi + y_hi * b_lo if k > 0 else y_lo * b_lo + y_hi * b_hi
        self.plane(k, d, corners, (a, 2 * self.cell.unit), (b, -y_lo - y_hi))

    def square(self, w: int, a: Node) -> None:
        lo, hi = self.cell.defined(a)
        self.plane(w, self.cell.unit, -ceil_div((lo + hi) ** 2, 4) if w > 0 else -lo * hi, (a, lo + hi))

    def absolute(self, w: int, a: Node) -> None:
        lo, hi = self.cell.defined(a)
        if w > 0 or lo >= 0 or hi <= 0:
            self.give(a, w if lo + hi >= 0 else -w)
        else:
            self.plane(w, hi - lo, -2 * lo * hi, (a, lo + hi))

    def extreme(self, op: str, w: int, a: Node, b: Node) -> None:
        # A min is the max of the negated operands, negated.
        sign = 1 if op == "max" else -1
        (a_lo, a_hi), (b_lo, b_hi) = times(sign, self.cell.defined(a)), times(sign, self.cell.defined(b))
        p, q = a_hi - b_lo, b_hi - a_lo
        if q <= 0 or p <= 0:
            self.give(a if q <= 0 else b, w)
        elif sign * w > 0:
            self.give(a if 3 * a_lo + a_hi >= 3 * b_lo + b_hi else b, w)
        else:
            self.plane(w, p + q, sign * p * q, (a, p), (b, q))

    def chord(self, node: Node, w: int) -> None:
        unit, arg = self.cell.unit, node.args[0]
        x, y = self.cell.defined(arg), self.cell.defined(node)
        width, curvature = x[1] - x[0], bend(node, w, x, y, unit)
        if curvature is None or width == 0:
            return self.settle(node, w)
        gap = ceil_div(max(0, curvature[1] if w > 0 else -curvature[0]) * width * width, 8 * unit * unit)
        if gap >= y[1] - y[0]:
            return self.settle(node, w)
        ends = [unary(node, point(end), unit) or y for end in x]
        left, right = [lo - gap if w > 0 else hi + gap for lo, hi in ends]
        self.plane(w, width, left * x[1] - right * x[0], (arg, right - left))


def bend(node: Node, w: int, x: Interval, y: Interval, unit: int) -> Range:
    """Encloses the second derivative on x, where the function has the range y."""
    op, n, one = node.op, node.value, point(unit)
    if op == "pow":
        return point(0) if n < 2 else times(n * (n - 1), power(x, n - 2, unit))
    if op in ("exp", "sin", "cos"):
        return y if op == "exp" else neg(y)
    if op == "tan":
        return times(2, mul(y, add(one, power(y, 2, unit)), unit))
    square = power(x, 2, unit)
    if op == "log":
        return div(neg(one), square, unit)
    if op == "atan":
        return div(times(-2, x), power(add(one, square), 2, unit), unit)
    top = {"asin": x, "acos": neg(x)}[op]
    if top[1] <= 0 if w > 0 else top[0] >= 0:
        return point(0)
    # x is within [-1, 1], so its square is at most `one`.
    return div(top, power(sqrt(sub(one, square), unit), 3, unit), unit)


# ---- The file and the tree (section 2) ----


class Header(NamedTuple):
    precision: int
    denominator: int
    statement: Statement


def read_lines(file: BinaryIO, hashes: list[Callable[[bytes], None]]) -> Iterator[bytes]:
    """Hashes each line as it is read, so that the bytes that are signed are the bytes that are checked."""
    while line := file.readline(LINE_BYTES + 1):
        for update in hashes:
            update(line)
        yield line


def short_integer(digits: str) -> int:
    limit(len(digits), 20, "the digits of an integer in JSON")
    return int(digits)


def parse_line(line: bytes) -> object:
    limit(len(line.removesuffix(b"\n")), LINE_BYTES, "the bytes in a line")
    ensure(not line.startswith(b"\xef\xbb\xbf"), "the file has a byte-order mark")
    ensure(b"\r" not in line, "the file has carriage returns: were its line ends changed, perhaps by git?")
    ensure(line.endswith(b"\n"), "the file ends in the middle of a line: is it truncated?")
    try:
        text = line[:-1].decode("utf-8")
        value: object = json.loads(text, parse_int=short_integer)
        again = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    except (ValueError, RecursionError):
        raise Rejected("a line is not JSON in UTF-8") from None
    # This also finds a repeated key. The error handler escapes lone surrogates as JSON.stringify does.
    ensure(again.encode("utf-8", "backslashreplace").decode() == text, "a line is not canonical JSON")
    return value


def members(value: object, *keys: str) -> list[object]:
    if not isinstance(value, dict) or set(value) != set(keys):
        raise Rejected(f"expected a JSON object with exactly the keys {', '.join(keys)}")
    return [value[key] for key in keys]


def typed(value: object, kind: type[T], name: str) -> T:
    if not isinstance(value, kind) or isinstance(value, bool):
        raise Rejected(f"{name} has the wrong type")
    return value


def read_header(line: bytes) -> Header:
    ensure(line != b"", "the file is empty")
    if line.startswith(b'{"format":"boxcert-placement"'):
        raise Unusable("this is a placement certificate; this checker reads lemma certificates only")
    if re.match(rb'\{"format":"boxcert","version":(?:[2-9]|[1-9][0-9])', line):
        raise Unusable("the certificate has a newer format version; this checker reads version 1")
    fields = members(parse_line(line), "format", "version", "precision", "denominator", "sources")
    ensure(fields[0] == "boxcert" and typed(fields[1], int, "version") == 1, "not a boxcert of version 1")
    precision, denominator = typed(fields[2], int, "precision"), typed(fields[3], str, "denominator")
    ensure(1 <= precision <= PRECISION, f"the precision must be from 1 to {PRECISION}")
    ensure(bool(re.fullmatch("[1-9][0-9]{0,599}", denominator)), "the denominator is not valid")
    return Header(precision, int(denominator), read_statement(typed(fields[4], list, "sources")))


def read_statement(sources: list[object]) -> Statement:
    ensure(1 <= len(sources) <= SOURCE_FILES, f"there must be 1 to {SOURCE_FILES} sources")
    unread: dict[str, str] = {}
    for source in sources:
        path, text = [typed(field, str, "a source") for field in members(source, "path", "text")]
        ensure(1 <= len(path) <= 1000, "a path must have 1 to 1000 characters")
        ensure(path not in unread, f"the source {path} is repeated")
        unread[path] = text

    def read(path: str) -> str:
        ensure(path in unread, f"the import {path} is not among the sources")
        return unread.pop(path)

    items = load_items(next(iter(unread)), read)
    ensure(not unread, f"a source is never imported: {', '.join(unread)}")
    return Statement(items)


def from_base64(text: str, what: str) -> bytes:
    try:
        data = base64.b64decode(text)
    except ValueError:
        raise Rejected(f"{what} is not base64") from None
    ensure(base64.b64encode(data).decode() == text, f"{what} is not canonical base64")
    return data


def read_codes(lines: Iterator[bytes]) -> Iterator[int]:
    for index, line in enumerate(lines):
        chunk, tree = members(parse_line(line), "chunk", "tree")
        name = f"chunk {index}"
        ensure(typed(chunk, int, "chunk") == index, f"{name} is missing or out of place")
        inflater = zlib.decompressobj(-15)
        try:
            data = inflater.decompress(from_base64(typed(tree, str, "tree"), name), CHUNK_BYTES + 1)
        except zlib.error:
            raise Rejected(f"{name} is not DEFLATE data") from None
        limit(len(data), CHUNK_BYTES, "the bytes in a chunk")
        ensure(inflater.eof and not inflater.unused_data, f"{name} is not exactly one DEFLATE stream")
        ensure(data != b"" and data[-1] < 255, f"{name} does not end with a whole code")
        code = 0
        for byte in data:
            code += byte
            if byte < 255:
                yield code
                code = 0


def root_box(statement: Statement, unit: int) -> list[Interval]:
    box: list[Interval] = []
    cell = Cell(box, unit, {})  # The box may grow under it: bounds name earlier variables only.
    for name, low_node, high_node in statement.variables:
        low, high = cell.range_of(low_node), cell.range_of(high_node)
        if low is None or high is None:
            raise Rejected(f"a bound of {name} may be undefined or too large")
        box.append((low[0], max(low[0], high[1])))
    return box


class Tally(NamedTuple):
    leaves: int
    open: int
    labels: set[str]  # of the constraints that some leaf used


def replay(header: Header, codes: Iterator[int]) -> Tally:
    """Returns only if the codes are exactly one tree, and each of its leaves is open or holds."""
    statement, n = header.statement, len(header.statement.variables)
    leaves, open_leaves, labels = 0, 0, set()
    constants: dict[int, dict[Node, Range]] = {}
    pending = [(root_box(statement, header.denominator << header.precision), header.precision, 0)]
    for code in codes:
        ensure(len(pending) > 0, "there are codes after the end of the tree")
        box, precision, depth = pending.pop()
        limit(depth, TREE_DEPTH, "the depth of the tree")
        if code == 0:
            leaves, open_leaves = leaves + 1, open_leaves + 1
        elif code == 1:
            limit(precision + 64, PRECISION, "precision")
            pending.append(([(lo << 64, hi << 64) for lo, hi in box], precision + 64, depth + 1))
        elif code < 2 + n:
            lo, hi = box[code - 2]
            middle = (lo + hi) // 2
            for side in (middle, hi), (lo, middle):  # The last one in is the first one out.
                pending.append((box[:code - 2] + [side] + box[code - 1:], precision, depth + 1))
        else:
            index, is_linear = divmod(code - 2 - n, 2)
            ensure(index < len(statement.cases), f"leaf {leaves} names case {index}, which does not exist")
            label, node, want = statement.cases[index]
            cell = Cell(box, header.denominator << precision, constants.setdefault(precision, {}))
            if not (linear_rule if is_linear else interval_rule)(cell, node, want):
                raise Rejected(
                    f"leaf {leaves}: the {'linear' if is_linear else 'interval'} rule does not show that "
                    f"{label} is {'true' if want else 'false'} on the box {show_box(statement, cell)}"
                )
            leaves += 1
            labels.add(label)
    ensure(not pending, "the tree is not complete: is the file truncated?")
    return Tally(leaves, open_leaves, labels)


def show_box(statement: Statement, cell: Cell) -> str:
    sides = [
        f"{variable.name} in [{Fraction(lo, cell.unit)}, {Fraction(hi, cell.unit)}]"
        for variable, (lo, hi) in zip(statement.variables, cell.box)
    ]
    return "{" + ", ".join(sides) + "}"


# ---- Ed25519 (RFC 8032, section 5.1), on the curve -x^2 + y^2 = 1 + d x^2 y^2 modulo PRIME ----

PRIME = (1 << 255) - 19
ORDER = (1 << 252) + 27742317777372353535851937790883648493
CURVE_D = -121665 * pow(121666, -1, PRIME) % PRIME
CurvePoint = tuple[int, int]


def curve_add(a: CurvePoint, b: CurvePoint) -> CurvePoint:
    (x1, y1), (x2, y2) = a, b
    t = CURVE_D * x1 * x2 * y1 * y2 % PRIME
    x, y = (x1 * y2 + x2 * y1) * pow(1 + t, -1, PRIME), (y1 * y2 + x1 * x2) * pow(1 - t, -1, PRIME)
    return x % PRIME, y % PRIME


def curve_times(k: int, a: CurvePoint) -> CurvePoint:
    result = (0, 1)
    while k > 0:
        if k % 2 == 1:
            result = curve_add(result, a)
        k, a = k // 2, curve_add(a, a)
    return result


def curve_point(encoded: int) -> CurvePoint:
    odd, y = divmod(encoded, 1 << 255)
    square = (y * y - 1) * pow(CURVE_D * y * y + 1, -1, PRIME) % PRIME
    x = pow(square, (PRIME + 3) // 8, PRIME)
    if x * x % PRIME != square:
        x = x * pow(2, (PRIME - 1) // 4, PRIME) % PRIME
    valid = y < PRIME and x * x % PRIME == square and not (x == 0 and odd)
    ensure(valid, "the signature holds a point that is not on the curve")
    return (x if x % 2 == odd else PRIME - x), y


def ed25519_holds(key: bytes, message: bytes, signature: bytes) -> bool:
    digest = hashlib.sha512(signature[:32] + key + message).digest()
    a, r, s, k = [int.from_bytes(part, "little") for part in (key, signature[:32], signature[32:], digest)]
    base = curve_point(4 * pow(5, -1, PRIME) % PRIME)
    expected = curve_add(curve_point(r), curve_times(k % ORDER, curve_point(a)))
    return s < ORDER and curve_times(s, base) == expected


# ---- The signature (section 6) ----

NAMESPACE = b"boxcert"
ARMOUR = re.compile(rb"-----BEGIN SSH SIGNATURE-----([A-Za-z0-9+/=\r\n]*)-----END SSH SIGNATURE-----\s*")


def split_fields(data: bytes, count: int) -> list[bytes]:
    fields = []
    for _ in range(count):
        end = 4 + int.from_bytes(data[:4], "big")
        ensure(end <= len(data), "the signature is cut short")
        fields.append(data[4:end])
        data = data[end:]
    ensure(data == b"", "the signature has trailing data")
    return fields


def ed25519_part(field: bytes, length: int) -> bytes:
    ensure(field.startswith(b"\0\0\0\x0bssh-ed25519"), "the signature is not by an Ed25519 key")
    _, part = split_fields(field, 2)
    ensure(len(part) == length, "the signature or its key has the wrong length")
    return part


def signing_key(path: str, digests: dict[bytes, bytes]) -> Optional[bytes]:
    """The key (field 1) of the valid signature at `path`, or None if there is no such file."""
    if not os.path.lexists(path):
        return None
    ensure(stat.S_ISREG(os.stat(path).st_mode), "the signature is not a regular file")
    with open(path, "rb") as file:
        text = file.read(SIGNATURE_BYTES + 1)
    limit(len(text), SIGNATURE_BYTES, "the bytes in a signature")
    armour = ARMOUR.fullmatch(text)
    if armour is None:
        raise Rejected("the signature is not in OpenSSH's format")
    data = from_base64(re.sub("[\r\n]", "", armour[1].decode()), "the signature")
    ensure(data[:10] == b"SSHSIG\0\0\0\1", "the signature is not an SSHSIG of version 1")
    key, namespace, _, hash_name, signature = split_fields(data[10:], 5)
    ensure(namespace == NAMESPACE, "the signature's namespace is not boxcert")
    ensure(hash_name in digests, "the signature's hash is not sha512 or sha256")
    fields = NAMESPACE, b"", hash_name, digests[hash_name]
    signed_data = b"SSHSIG" + b"".join(len(field).to_bytes(4, "big") + field for field in fields)
    valid = ed25519_holds(ed25519_part(key, 32), signed_data, ed25519_part(signature, 64))
    ensure(valid, "the signature does not match the certificate")
    return key


def fingerprint(key: bytes) -> str:
    return "SHA256:" + base64.b64encode(hashlib.sha256(key).digest()).decode().rstrip("=")


# ---- The user's demands (section 6) ----


def matches_namespace(patterns: str) -> bool:
    """PATTERNS in ssh_config(5): some pattern must match, and no negated one."""
    matched = set()
    for pattern in patterns.split(","):
        wildcards = re.escape(re.sub(r"\*+", "*", pattern.removeprefix("!")))
        if re.fullmatch(wildcards.replace(r"\*", ".*").replace(r"\?", "."), NAMESPACE.decode()):
            matched.add("negated" if pattern.startswith("!") else "plain")
    return matched == {"plain"}


def parse_time(text: str) -> datetime:
    match = re.fullmatch(r"(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)?)?(Z?)", text, re.ASCII)
    if match is None:
        raise ValueError(f"{text} is not YYYYMMDD[HHMM[SS]][Z]")
    year, month, day, hour, minute, second = [int(part or "0") for part in match.groups()[:6]]
    time = datetime(year, month, day, hour, minute, second)
    return time.replace(tzinfo=timezone.utc) if match[7] else time.astimezone()


def option_allows(option: str) -> bool:
    if option.lower() == "cert-authority":
        return False
    match = re.fullmatch(r'(namespaces|valid-after|valid-before)="([^"]*)"', option, re.IGNORECASE)
    if match is None:
        raise ValueError(f"the option {option} is not understood")
    name, now = match[1].lower(), datetime.now(timezone.utc)
    if name == "namespaces":
        return matches_namespace(match[2])
    return parse_time(match[2]) <= now if name == "valid-after" else now <= parse_time(match[2])


def read_signers(path: str) -> dict[bytes, str]:
    """The keys that count in an allowed_signers file, each with the principals of its first line."""
    signers: dict[bytes, str] = {}
    with open(path, encoding="utf-8-sig", errors="replace") as file:
        for number, line in enumerate(file, 1):
            words = re.findall(r'(?:"[^"]*"|\S)+', line)
            if not words or words[0].startswith("#"):
                continue
            try:
                has_options = len(words) > 1 and not words[1].startswith(("ssh-", "ecdsa-", "sk-", "rsa-"))
                options = re.findall(r'(?:"[^"]*"|[^,])+', words.pop(1)) if has_options else []
                ensure(len(words) >= 3, "expected principals, options if any, a key type and a key")
                if all([option_allows(option) for option in options]) and words[1] == "ssh-ed25519":
                    signers.setdefault(from_base64(words[2], "the key"), words[0].strip('"'))
            except (Rejected, ValueError, OverflowError) as fault:
                raise Unusable(f"{path}:{number}: {fault}") from None
    return signers


def read_lemma(main: str) -> list[Item]:
    def read(path: str) -> str:
        with open_file(path) as file:
            data = file.read(3 * STATEMENT_SIZE + 1)  # A UTF-16 code unit takes at most 3 bytes.
        limit(len(data), 3 * STATEMENT_SIZE, "the bytes in a lemma")
        return data.decode("utf-8-sig", "replace")  # Comments in another encoding do no harm.

    return load_items(imported_path(main.replace(os.sep, "/"), os.path.basename(main)), read)


class Demands(NamedTuple):
    signers: Optional[dict[bytes, str]]
    lemma: Optional[list[Item]]


# ---- The verdict (section 2) ----

EXIT_CODES = {"error": 2, "rejected": 1, "partial": 3, "verified": 0}  # The first that occurs wins.
Report = dict[str, object]


def open_file(path: str) -> BinaryIO:
    if os.path.exists(path) and not os.path.isfile(path):
        raise Unusable(f"{path} is not a regular file")
    return open(path, "rb")


def verify(path: str, demands: Demands) -> Report:
    """The only way to `verified` or `partial`. Every fault is an exception."""
    sha256, sha512 = hashlib.sha256(), hashlib.sha512()
    with open_file(path) as file:
        lines = read_lines(file, [sha256.update, sha512.update])
        header = read_header(next(lines, b""))
        items = header.statement.items
        if demands.lemma is not None:
            same = [item.words for item in demands.lemma] == [item.words for item in items]
            ensure(same, "the certificate's statement is not that of the --lemma file")
        tally = replay(header, read_codes(lines))
    key = signing_key(path + ".sig", {b"sha256": sha256.digest(), b"sha512": sha512.digest()})
    signer = None if key is None else {"fingerprint": fingerprint(key)}
    if demands.signers is not None:
        if key is None or signer is None:
            raise Rejected("the certificate is not signed, and --signers needs a signature")
        ensure(key in demands.signers, f"the --signers file does not allow the key {fingerprint(key)}")
        signer["principals"] = demands.signers[key]
    claims = {item.name for item in items if item.keyword in ("claim", "otherwise")}
    vacuous = tally.open == 0 and not claims & tally.labels
    return {
        "status": "partial" if tally.open > 0 else "verified",
        "leaves": tally.leaves,
        "open": tally.open,
        "statement": [show_item(item) for item in items],
        "signer": signer,
        "sha256": sha256.hexdigest(),
        "warnings": ["no leaf used the claim: the assumptions contradict each other"] if vacuous else [],
    }


def failure(fault: Exception) -> Report:
    if isinstance(fault, (Rejected, Unusable)):
        return {"status": "rejected" if isinstance(fault, Rejected) else "error", "message": str(fault)}
    if isinstance(fault, OSError):
        return {"status": "error", "message": f"cannot read {fault.filename or 'it'}: {fault.strerror}"}
    return {"status": "error", "message": f"the checker could not go on: {fault!r}"}


# ---- The command line. Nothing below decides a verdict. ----


def show_item(item: Item) -> str:
    text = item.words[0]
    for earlier, before, word in zip([""] + item.words, item.words, item.words[1:]):
        is_sign = before == "-" and (earlier in KEYWORDS or earlier[-1] in "<=>+-*/^([,:")
        is_call = word == "(" and before not in KEYWORDS and re.match(f"[{LETTER}]", before)
        is_tight = before in ("(", "[", "^") or word in (")", "]", "^", ",", ":")
        text += word if is_sign or is_call or is_tight else " " + word
    return text


def printable(text: str) -> str:
    """Escapes control, bidirectional and other invisible characters."""
    return "".join(c if c.isprintable() else f"\\u{{{ord(c):x}}}" for c in text)


def show_report(path: str, report: Report) -> list[str]:
    first = f"{report['status']}: {path}"
    if "message" in report:
        return [first, f"  {report['message']}"]
    count = f"{report['leaves']} {'leaf' if report['leaves'] == 1 else 'leaves'}"
    lines = [f"{first} ({count}, {report['open']} open)" if report["open"] else f"{first} ({count})"]
    signer = report["signer"]
    if not isinstance(signer, dict):
        lines.append("  nobody signed it")
    elif "principals" in signer:
        lines.append(f"  signed by {signer['principals']} ({signer['fingerprint']})")
    else:
        lines.append(f"  signed by {signer['fingerprint']}; the key was not checked (see --signers)")
    return lines + [f"  | {line}" for line in typed(report["statement"], list, "statement")]


def certificates_in(path: str) -> list[str]:
    if not os.path.isdir(path):
        return [path]

    def stop(fault: OSError) -> None:
        raise fault

    walk = os.walk(path, onerror=stop)
    found = [os.path.join(folder, name) for folder, _, names in walk for name in names]
    certificates = sorted(name for name in found if name.endswith(".cert"))
    if not certificates:
        raise Unusable("there is no .cert file in this folder")
    return certificates


def reports(inputs: list[str], signers: Optional[str], lemma: Optional[str]) -> Iterator[tuple[str, Report]]:
    try:
        demands = Demands(
            None if signers is None else read_signers(signers), None if lemma is None else read_lemma(lemma)
        )
    except Exception as fault:
        for given in inputs:
            yield given, {**failure(fault), "status": "error"}
        return
    for given in inputs:
        try:
            paths = certificates_in(given)
        except Exception as fault:
            paths = []
            yield given, failure(fault)
        for path in paths:
            try:
                report = verify(path, demands)
            except Exception as fault:
                report = failure(fault)
            yield path, report


def run(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("inputs", nargs="+", metavar="PATH", help="a .cert file, or a folder of them")
    parser.add_argument("--signers", metavar="FILE", help="require a key in this allowed_signers file")
    parser.add_argument("--lemma", metavar="FILE", help="require the statement of this .lemma file")
    parser.add_argument("--json", action="store_true", help="print one JSON line for each certificate")
    options, unknown = parser.parse_known_intermixed_args(arguments)
    if unknown:
        parser.error(printable(f"unknown option {unknown[0]}"))
    seen = set()
    for path, report in reports(options.inputs, options.signers, options.lemma):
        seen.add(report["status"])
        lines = [json.dumps({"file": path, **report})] if options.json else show_report(path, report)
        print("\n".join(map(printable, lines)), flush=True)
        for warning in typed(report.get("warnings", []), list, "warnings"):
            print(printable(f"warning: {path}: {warning}"), file=sys.stderr)
    return next(code for status, code in EXIT_CODES.items() if status in seen)


def main() -> int:
    sys.setrecursionlimit(10 * DEPTH)  # A level of an expression takes a few calls.
    gc.set_threshold(100_000)  # Parsing a large statement would spend much of its time looking for cycles.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return run(sys.argv[1:])
    except KeyboardInterrupt:
        return 130
    except OSError as fault:
        # Python would try the output again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        print(f"error: cannot write the output: {fault.strerror}", file=sys.stderr)
        return EXIT_CODES["error"]


if __name__ == "__main__":
    sys.exit(main())
