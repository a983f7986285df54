"""Find the columns that could name the points, and those that rival the best of them."""

import numpy as np

from ..cells import names
from .columns import Grouping, Profile
from .plan import Plan, Positions

#: Columns of numbers that are examined as ids at each end of a very wide table.
_NEAR_AN_END = 6
_MOST_CONTENDERS = 5
_SAYS_ID, _NAMED, _TEXT, _NUMBERS, _TIMES, _BOOKKEEPING = range(6)


def id_candidates(columns: list[Profile], given: Plan, layout: str | None) -> list[Profile]:
    """The columns that could name the points, best first, one for each way to group the rows."""
    if not columns:
        return []
    valued = [it for it in columns if it.kind != "label" and not it.supporting_role]
    if columns[-1].has_digits and not _is_named(columns[-1]) and columns[0] in valued:
        valued += [columns[-1]] if _is_code(columns[0]) else []  # It may hold the values.
    ends = {*columns[:_NEAR_AN_END], *columns[-2:]}
    found = [
        column
        for column in columns
        if column.at not in given.used
        and not column.is_named_as_measured
        and (column.kind == "label" or (len(valued) > 1 and column in valued))
        and not names.is_weight(column.name)
        and _could_name(column, column is columns[0], column in ends, layout)
    ]
    found.sort(key=_rank)
    found = [it for it in found[:30] if it.key in names.IDS or not it.is_sparse] or found[:1]
    if any(_rank(it)[0] <= _TEXT and it.grouping.n > 1 and it.grouping.repeats for it in found):
        found = [it for it in found if it.key in names.IDS or it.grouping.n > 1]
    distinct: list[Profile] = []
    for column in found:
        if not any(_group_alike(column, other) for other in distinct):
            distinct.append(column)
    return distinct


def _could_name(column: Profile, first: bool, near_an_end: bool, layout: str | None) -> bool:
    if column.key in names.IDS or column.kind in ("label", "date"):
        return True
    if _is_named(column):
        return column.is_whole
    if not near_an_end or column.stem is not None or column.kind != "number":
        return first and column.kind == "duration"
    if column.numbers_the_rows or (column.is_whole and _is_one_to_n(column)):
        return True
    if layout not in (None, "long"):
        return first and _counts_from_one(column)
    if first and column.grouping.n > 1:
        as_floats = bool((column.present % 1 == 0).all())  # As pandas writes ids beside a gap.
        return column.is_whole or ((as_floats or bool(column.unit)) and _is_code(column))
    if not (column.is_whole or column.unit) or not _is_code(column):
        return False
    if column.grouping.n == 1:
        return first
    leading = Profile(column.table, 0)
    if _is_dense(column) or (column.at == 1 and leading.kind == "number" and not leading.is_whole):
        return True
    # Rounded measurements repeat now and then too, and the last column is where they usually stand.
    all_repeat = bool(np.mean(column.grouping.sizes > 1) >= 0.8)
    return all_repeat and column.at < len(column.table.columns) - 1


def _counts_from_one(column: Profile) -> bool:
    return column.table.samples[column.at][:3] == ["1", "2", "3"] or column.numbers_the_rows


def _is_one_to_n(column: Profile) -> bool:
    rows = len(column.table.rows)
    return rows > 2 and np.array_equal(np.sort(column.present), np.arange(1, rows + 1))


def _is_code(column: Profile) -> bool:
    """Whether numbers repeat as codes do: by design, or often and without many gaps."""
    grouping = column.grouping
    often = grouping.n <= 0.6 * len(grouping.owners) and _is_dense(column)
    return grouping.is_deliberate or often


def _is_dense(column: Profile) -> bool:
    return bool(np.ptp(column.present) <= 2 * column.grouping.n)


def _is_named(column: Profile) -> bool:
    return names.is_id(column.name)


def _rank(column: Profile) -> tuple[int, str]:
    """Names that say "id" come first, then other text, then numbers and dates."""
    if column.key in names.IDS:
        return _SAYS_ID, column.key
    if _is_named(column):
        return _NAMED, ""
    if column.key in names.BOOKKEEPING:
        return _BOOKKEEPING, ""
    return {"label": _TEXT, "number": _NUMBERS}.get(column.kind, _TIMES), ""


def _group_alike(one: Profile, other: Profile) -> bool:
    return one.grouping.n == other.grouping.n and one.grouping.determines(other.grouping)


def contenders(candidates: list[Profile], rows_are_certain: bool) -> list[Profile]:
    """The best candidate and its rivals, in the order in which to offer them.

    `rows_are_certain` says that a row holds one plain location. Then only an id that repeats
    gives the points any uncertainty.
    """

    def appeal(column: Profile) -> tuple[bool, bool, int]:
        grouping = column.grouping
        return grouping.repeats == rows_are_certain, grouping.is_in_runs, grouping.n

    rivals = [it for it in candidates[1:] if _is_rival(it, candidates[0], rows_are_certain)]
    return sorted([*candidates[:1], *rivals][:_MOST_CONTENDERS], key=appeal, reverse=True)


def _is_rival(other: Profile, best: Profile, rows_are_certain: bool) -> bool:
    """Whether `other` could name the points as well as `best`, so that the reader has to ask."""
    mine, theirs = best.grouping, other.grouping
    named, other_named = _is_named(best), _is_named(other)
    says_id, is_text = best.key in names.IDS, other.kind == "label"
    if other.key in names.BOOKKEEPING:
        return best.key in names.BOOKKEEPING or (best.numbers_the_rows and theirs.repeats)
    if theirs.n == 1:
        return other_named and rows_are_certain and not mine.repeats and best.kind != "label"
    if mine.n == 1 and not named:
        return other.kind != "date" or best.kind != "label"
    if not mine.repeats:
        if not rows_are_certain:
            return other_named and (best.kind != "label" or not says_id)
        if other_named:
            return True
        names_records = best.kind != "label" or not named or names.is_record(best.name)
        return names_records and other.kind != "date"
    if not theirs.repeats:
        if rows_are_certain:
            return not named and (is_text or other_named)
        return not says_id and other.kind != "date" and (other_named or not named)
    if mine.determines(theirs):  # It describes the points, as a sex or a continent does.
        return other_named if names.is_record(best.name) else not named and other.at < best.at
    if theirs.determines(mine):  # The best may be only a group of points.
        return other_named or (not says_id and (is_text or theirs.is_in_runs or not named))
    trusted = named and best.key != "group" and (best.kind == "label" or best.at < other.at)
    if says_id or (trusted and not other_named):
        return False
    if is_text and not other_named and mine.is_in_runs and other.at > best.at + 1:
        pairs = mine.crossed(theirs)  # A remark after the value comes and goes without a plan.
        if np.ptp(pairs.sizes) > 0 and _lacks_pairs(pairs, mine, theirs):
            return False
    # Points usually come in blocks of rows, through which a counter cycles.
    as_good = other.kind == "number" and (theirs.is_in_runs or not mine.is_in_runs)
    return is_text or other_named or other.at < best.at or as_good


def _lacks_pairs(pairs: Grouping, one: Grouping, other: Grouping) -> bool:
    """Whether a quarter or more of the pairs that two columns could form never occur."""
    return 4 * pairs.n <= 3 * one.n * other.n


def joint_ids(candidates: list[Profile], rows_are_certain: bool) -> list[Positions]:
    """The best candidate with each other one that may be part of the id, as a cage or a state is.

    The table is then laid out by the pair, while the best alone would join what stands apart.
    """
    found = []
    for other in candidates[1:_MOST_CONTENDERS]:
        best = candidates[0]
        mine, theirs = best.grouping, other.grouping
        if other.kind != "label" or other.key in names.BOOKKEEPING or not mine.repeats:
            continue
        pairs = mine.crossed(theirs)
        if pairs.n <= max(mine.n, theirs.n) or not pairs.is_in_runs:
            continue
        # Conditions, such as before and after, occur within every point.
        nested = not mine.is_in_runs or _lacks_pairs(pairs, mine, theirs)
        if nested and (pairs.sizes.min() > 1 if rows_are_certain else other.at < best.at):
            found.append(tuple(sorted((best.at, other.at))))
    return found


def may_be_no_id(best: Profile, free: list[Profile]) -> bool:
    """Whether the best candidate is numbers that could as well be values, so that no id is."""
    if best.kind != "number" or _is_named(best):
        return False
    if best.grouping.repeats:
        leading = best is free[0] or (best is free[-1] and not best.name)
        if not (best.is_whole or best.unit):  # 1.0 and 2.0 may be measurements beside others.
            return not all(column.unit for column in free if column is not best)
        return not leading or not (_is_code(best) or best.is_calendar)
    # 1, 2, 3 beside whole numbers may be values and their counts.
    others = [column for column in free if column is not best]
    counts = len(others) == 1 and others[0].is_whole and not others[0].is_named_as_measured
    return best.key not in names.BOOKKEEPING and (counts or not _counts_from_one(best))
