"""Finds the rows of a table that sum up the others, in any language."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from opsconf.errors import shown
from opsconf.files.cells import is_empty, is_number
from opsconf.files.tables import Table

# The arithmetic below needs no language. These words also catch a total that is out of date.
_TOTAL = re.compile(
    r"(?i)(grand |sub[- ]?)?(total[ei]?s?|totaal|sums?|summe|gesamt\w*|zwischensumme|somme|sous-total|somm?a|summ?a"
    r"|jumlah|(genel |ara )?toplam|razem|celkem|tổng( cộng)?|итого|всего|σύνολο|جمع|المجموع|مجموع|รวม|कुल"
    r"|[合小总總][计計]|[합소총]계|σ|∑)(?![\w-])"
)
_AVERAGE = re.compile(r"(?i)average|mean|rata-rata|mittelwert|moyenne|promedio")  # or a fair name in a study
_ROUNDING = 1e-3


class Total(NamedTuple):
    reason: str
    certain: bool


def totals(table: Table, read: Sequence[int], labels: Sequence[int]) -> dict[int, Total]:
    """By line. `read` are the columns that hold values, and `labels` those that may name a row."""
    if not labels:
        return {}
    names = [_label(cells, labels) for _, cells in table.rows]
    found = {
        line: Total(f"{shown(name)} sums up other rows", certain=bool(_TOTAL.match(name)))
        for (line, _), name in zip(table.rows, names, strict=True)
        if _TOTAL.match(name) or _AVERAGE.fullmatch(name)
    }
    patterns = Counter(map(_pattern, names))
    if len(patterns) < 2:
        return found
    usual = patterns.most_common(1)[0][0]
    odd = {line for (line, _), name in zip(table.rows, names, strict=True) if _pattern(name) != usual}
    return dict(_by_arithmetic(table, read, odd)) | found


def _label(cells: list[Any], labels: Sequence[int]) -> str:
    first = next((cells[at] for at in labels if at < len(cells) and not is_empty(cells[at])), "")
    return "" if is_number(first) else first


def _pattern(name: str) -> str:
    """What "C1 roof" and "K12" share, and "Jumlah" does not."""
    first_word = name.partition(" ")[0]
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]", "a", first_word))


def _by_arithmetic(table: Table, read: Sequence[int], odd: set[int]) -> Iterator[tuple[int, Total]]:
    """Only a row named unlike the others is tried, since 50, 100 and 150 is a fair series of spacings."""
    filled = [{at for at in read if at < len(cells) and not is_empty(cells[at])} for _, cells in table.rows]
    uses = Counter(at for columns in filled for at in columns)
    rows_with_values = sum(map(bool, filled))
    usual = {at for at in read if 2 * uses[at] > rows_with_values}
    numbers = [_numbers(table, cells, given) for (_, cells), given in zip(table.rows, filled, strict=True)]
    everything, above, since_break = _Sums(), _Sums(), _Sums()
    for values in numbers:
        everything.add(values)
    for (line, _), given, values in zip(table.rows, filled, numbers, strict=True):
        is_odd, left_empty = line in odd and bool(values), usual - given
        if is_odd and (above.give(values) or since_break.give(values) or everything.give(values, own=True)):
            yield line, Total("its numbers are the sums of other rows", certain=bool(left_empty))
            since_break = _Sums()
            continue
        if is_odd and left_empty and 2 * len(left_empty) >= len(usual):
            yield line, Total("it leaves empty most of what the other rows give", certain=False)
        if not values:  # a heading starts a new group
            since_break = _Sums()
        above.add(values)
        since_break.add(values)


def _numbers(table: Table, cells: list[Any], columns: set[int]) -> dict[int, float]:
    numbers = {}
    for at in columns:
        try:
            numbers[at] = table.number(cells[at])[0]
        except ValueError:
            continue
    return numbers


class _Sums:
    """Of each column, over some rows."""

    def __init__(self) -> None:
        self._sums: dict[int, float] = {}
        self._counts: Counter[int] = Counter()

    def add(self, values: dict[int, float]) -> None:
        for at, value in values.items():
            self._sums[at] = self._sums.get(at, 0.0) + value
            self._counts[at] += 1

    def give(self, values: dict[int, float], *, own: bool = False) -> bool:
        """Whether each value is the sum of two or more. With `own`, the values are among those added."""
        for at, value in values.items():
            others = self._sums.get(at, 0.0) - (value if own else 0.0)
            count = self._counts[at] - (1 if own else 0)
            if count < 2 or not math.isclose(others, value, rel_tol=_ROUNDING, abs_tol=1e-9):
                return False
        return any(values.values())
