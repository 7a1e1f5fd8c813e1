import numpy as np
import pytest

from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.settings import COUPLED


@pytest.mark.parametrize(("counts_moves", "favoured"), [(False, 0), (True, 1)])
def test_a_slow_move_that_succeeds_more_often_is_favoured_only_where_moves_are_counted(
    counts_moves, favoured
):
    selector = MoveSelector(np.ones(2), COUPLED, counts_moves)
    selector.statistics["tried"] = 10_000
    selector.statistics["effort"] = 20_000, 1_000_000
    selector.statistics["descended"] = 100, 500

    assert (selector.next() == favoured).mean() > 0.7
