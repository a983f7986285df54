import pytest

from core import InputError, ListedSupport, UncertainPoints, line
from core.supports.line import line_support, support_sizes

CALLS = [
    (line.cheapest_traversal, [0]),
    (line.cost_hat, [0]),
    (line.exact_distribution, []),
    (line.gap_segments, [0, 0, 1]),
    (line.gaps, [0]),
    (line_support, [0.1]),
    (line.median_cost, []),
    (line.median_fractions, []),
    (line.polynomial_steps, [0]),
    (line.possible_medians, []),
    (line.single_point_estimates, [ListedSupport([0], eps=1)]),
    (support_sizes, [[0.1]]),
]


@pytest.mark.parametrize(("function", "arguments"), CALLS)
def test_only_uncertain_points_on_the_line_are_taken(function, arguments):
    with pytest.raises(InputError, match=r"2 coordinates.*select"):
        function(UncertainPoints([[(0, 1)]]), *arguments)
    with pytest.raises(InputError, match="Expected UncertainPoints, not list"):
        function([[0, 1]], *arguments)
