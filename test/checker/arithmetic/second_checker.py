"""Prints what the second checker computes for the samples on standard input. See python.test.ts."""

import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[3] / "checker"))

import boxcert_verify as checker  # type: ignore[import-not-found]  # noqa: E402


def results(expressions: list[str], unit: str, boxes: list[list[list[str]]]) -> list[str]:
    lets = [f"let e{index} = {text}" for index, text in enumerate(["0", *expressions])]
    source = " ".join(["var x in [0, 1] var y in [0, 1]", *lets, "claim c: true"])
    statement = checker.Statement(checker.load_items("test.lemma", lambda _: source))
    zero, *nodes = (statement.values[f"e{index}"] for index in range(len(lets)))
    lines = []
    for box in boxes:
        cell = checker.Cell([(int(lo), int(hi)) for lo, hi in box], int(unit), {})
        for node in nodes:
            found = cell.range_of(node)
            if found is None:
                lines.append("null")
                continue
            below, above = checker.linear_bound(cell, node, zero), checker.linear_bound(cell, zero, node)
            lines.append(f"{found[0]} {found[1]} {below} {above}")
    return lines


def enclosures(name: str, calls: list[list[str]]) -> list[str]:
    at = getattr(checker, name.replace("At", "_at"))
    return ["%d %d" % at(*map(int, args)) for args in calls]


families, series = json.load(sys.stdin)
answer = {name: [line for part in parts for line in results(**part)] for name, parts in families.items()}
json.dump(answer | {name: enclosures(name, calls) for name, (_, calls) in series.items()}, sys.stdout)
