"""The palette. Figures use the light theme's colours, and the chart swaps in `DARK`."""

#: From each light colour's "r,g,b" to its counterpart on a dark background.
DARK: dict[str, str] = {}


def _colour(light: str, dark: str) -> str:
    light_rgb, dark_rgb = (",".join(map(str, bytes.fromhex(code))) for code in (light, dark))
    DARK[light_rgb] = dark_rgb
    return f"rgba({light_rgb},1)"


def faded(colour: str, opacity: float) -> str:
    """A palette colour at this opacity."""
    return f"{colour.rsplit(',', 1)[0]},{opacity:.3g})"


PAPER = _colour("ffffff", "0e1117")
INK = _colour("1f2430", "e8eaf0")
GRID = faded(INK, 0.08)

# Each has a Markdown twin in .streamlit/config.toml, so that words can be coloured like marks.
MEDIAN = _colour("5b3fc4", "b0a0ff")  # :violet[the median, geometric median or Siegel line]
SUPPORT = _colour("b3245c", "ff8ab3")  # :red[a support]
TUKEY = _colour("0b7a75", "4fd1c5")  # :green[the Tukey median]
CONTRAST = _colour("6b7280", "9ca3af")  # :gray[the mean, least squares]
LEFT = _colour("0072b2", "3d9be0")  # :blue[left]
RIGHT = _colour("b85c00", "ffb057")  # :orange[right]

# Okabe and Ito's palette for colour-blind readers, with their yellow darkened on white.
_POINT_COLOURS = (
    LEFT,
    _colour("e69f00", "e69f00"),
    _colour("009e73", "14b88a"),
    _colour("cc79a7", "d98cb7"),
    _colour("56b4e9", "9bd7f7"),
    _colour("d55e00", "e8701a"),
    _colour("857d00", "f0e442"),
)
_POINT_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down")


def point_colour(slot: int) -> str:
    """The colour of the point in this place of the palette."""
    return _POINT_COLOURS[slot % len(_POINT_COLOURS)]


def point_symbol(slot: int) -> str:
    """Its marker, which changes each time the colours start over."""
    return _POINT_SYMBOLS[slot // len(_POINT_COLOURS) % len(_POINT_SYMBOLS)]
