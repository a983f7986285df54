"""Keep text from becoming a formula in a spreadsheet, or losing its outer spaces in a CSV file."""

_FORMULA_STARTS = ("=", "+", "-", "@")


def guard(text: str) -> str:
    """Put an apostrophe before a formula, and one on each side of outer spaces or no text.

    >>> print(guard("=1+1"), guard(" a "), guard("'s-Hertogenbosch"))
    '=1+1 ' a ' 's-Hertogenbosch
    """
    if _is_padded(text):
        return f"'{text}'"
    return f"'{text}" if _is_formula(text) else text


def unguard(cell: str) -> str:
    """Invert `guard`. Any other cell stays as it is."""
    if not cell.startswith("'"):
        return cell
    if _is_padded(cell):
        return cell[1:-1] if len(cell) > 1 and cell.endswith("'") else cell
    return cell[1:] if _is_formula(cell) else cell


# Both tests look past apostrophes, so text that already seems guarded is guarded again.
def _is_padded(text: str) -> bool:
    inner = text.strip("'")
    return not inner or inner != inner.strip()


def _is_formula(text: str) -> bool:
    return text.lstrip("'").startswith(_FORMULA_STARTS)
