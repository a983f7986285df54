import pytest

from core import LocalPlane, UncertainPoints, compare, influence, median_distribution
from core.answers.sentences import answer, comparison_sentence, influence_sentence
from core.answers.summary import means
from core.points import changed
from tests.core.line.spread_reference import COBALT_60

PAIR = [[(0, 0), (3, 4)]]


@pytest.mark.parametrize(
    ("points", "options", "expected"),
    [
        (
            changed(COBALT_60, columns=["activity"], units=["kBq"]),
            {},
            "The median of activity is 7060 kBq, "
            "and lies between 7050 and 7071 kBq with 95% probability.",
        ),
        (
            UncertainPoints([[0.1], [0.2]]),
            {"tie": "midpoint"},
            "The midpoint median is 0.15 for certain.",
        ),
        (UncertainPoints([[1, 2]], [[99, 1]]), {}, "The median is 1 with 99% probability."),
        (UncertainPoints([[1]]), {"samples": 9}, "The median is 1 with over 99.9% probability."),
        (
            UncertainPoints([[18689, 18699, 18720]], units=["date"]),
            {},
            "The median is 2021-03-13, "
            "and lies between 2021-03-03 and 2021-04-03 with at least 95% probability.",
        ),
        (
            UncertainPoints([[1.23456e-20, 2e-20]]),
            {"quantile": 1},
            "The maximum is 1.23e-20, "
            "and lies between 1.23e-20 and 2e-20 with at least 95% probability.",
        ),
        (
            UncertainPoints(PAIR),
            {},
            "The geometric median is at (0, 0), "
            "and lies within 5 of there with at least 95% probability.",
        ),
        (
            UncertainPoints(PAIR, columns=["mass", "height"], units=["kg", "m"]),
            {},
            "The geometric median has mass 0 kg (0 to 3) and height 0 m (0 to 4), "
            "where each range has at least 95% probability.",
        ),
    ],
)
def test_the_answer(points, options, expected):
    assert answer(median_distribution(points, **options)) == expected


def test_degrees_get_a_radius_on_the_ground_across_the_date_line():
    rows, plane = [[(179.9, 0), (-179.9, 0)]], LocalPlane(180, 0)
    points = UncertainPoints(rows, columns=["lon", "lat"], projection=plane)
    assert "within 22.3 km of there" in answer(median_distribution(points))
    assert abs(means(points).locations[0, 0]) == pytest.approx(180)


def test_means_are_weighted_and_certain():
    points = UncertainPoints([[0, 4], [1]], [[3, 1], [1]], sigmas=1, importance=[1, 2])
    assert means(points) == UncertainPoints([[1], [1]], importance=[1, 2])


def test_the_point_to_measure_again():
    def sentence(rows, **options):
        return influence_sentence(influence(UncertainPoints(rows), **options))

    assert sentence([[0], [4, 6], [20, 90]]).startswith("Measuring P2 exactly")
    assert sentence([[0, 1], [0, 1]]).endswith("would do as much.")
    assert "is certain" in sentence([[0], [1], [2, 3]])
    assert "No point stands out" in sentence([[0, 1]] * 301, samples=50)


def test_which_group_is_higher():
    a, b = (median_distribution(UncertainPoints([own])) for own in ([1, 3], [1, 2]))
    assert comparison_sentence(compare(a, b), "A", "B") == (
        "The median of A is above that of B with 50% probability, and equal to it with 25%."
    )


def test_only_what_is_certain_reads_as_certain():
    low = median_distribution(UncertainPoints([[0, 1, 2]]))
    high = median_distribution(UncertainPoints([[3, 4, 5]] * 7))
    almost = median_distribution(UncertainPoints([[-1, 3]] * 1001, [[1, 9]] * 1001))
    assert "with 100% probability" in comparison_sentence(compare(high, low), "A", "B")
    assert "with over 99.9% probability" in comparison_sentence(compare(almost, low), "A", "B")
    assert answer(almost) == "The median is 3 with over 99.9% probability."
