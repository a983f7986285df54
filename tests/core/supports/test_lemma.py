import numpy as np
import pytest

from core import InputError, epsilon_support, find_witness
from tests.core.supports.reference import NAMES, solved


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("d", [2, 3, 4])
def test_every_family_has_a_balanced_line_and_the_frame_takes_one(name, d):
    points, traversals, medians, _ = solved(name, d, "geometric")
    picks = epsilon_support(points, 1, method="grid").choose_frames(medians, traversals)
    for q, median, chosen in zip(traversals, medians, picks, strict=True):
        witness = find_witness(q, median)
        assert witness.balanced[np.arange(d), witness.frame].all()
        assert witness.frame == tuple(chosen)


def test_a_tie_goes_to_the_wider_frame():
    angles = set()
    for q in np.random.default_rng(0).normal(size=(50, 7, 2)):
        witness = find_witness(q)
        emptier = witness.sides.min(axis=-1)
        firsts, seconds = (np.flatnonzero(row == row.max()) for row in emptier)
        tied = {(i, j): abs(45 * (j - i) + 22.5) % 180 for i in firsts for j in seconds}
        acute = {frame: min(angle, 180 - angle) for frame, angle in tied.items()}
        assert acute[witness.frame] == max(acute.values())
        angles.add(acute[witness.frame])
    assert 67.5 in angles


def test_not_every_line_is_balanced():
    witness = find_witness([(x, 0) for x in range(-8, 9) if x] + [(0, 1)])
    assert witness.needed == 3
    assert witness.sides[0, 0].tolist() == [16, 1]
    assert witness.balanced[0].tolist() == [False, True, True, True]
    assert witness.frame[0] != 0


def test_sectors_add_up_to_the_sides():
    witness = find_witness(np.random.default_rng(0).normal(size=(41, 2)), (0.1, 0.2))
    for family, member in np.ndindex(2, 4):
        ahead = np.roll(witness.sectors[family], -member)[:4].sum()
        assert witness.sides[family, member].tolist() == [41 - ahead, ahead]
        x, y = witness.directions[family, member]
        assert np.degrees(np.arctan2(y, x)) == pytest.approx(45 * member + 22.5 * family)


def test_a_point_on_a_ray_is_in_one_sector_and_on_both_sides():
    witness = find_witness([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)])
    assert witness.sectors.tolist() == [[1] * 8] * 2
    assert witness.at_median == 1
    assert (witness.sides[0] == 6).all()
    assert (witness.sides[1] == 5).all()


@pytest.mark.parametrize(
    ("q", "median"), [(np.empty((0, 2)), None), ([(0, 0)], (1, 2, 3)), ([(0, 0)], [(0, 0)] * 2)]
)
def test_bad_input(q, median):
    with pytest.raises(InputError):
        find_witness(q, median)
