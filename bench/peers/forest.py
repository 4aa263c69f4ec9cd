"""Prints the seconds that scikit-learn takes for a quantile forest of each farm, and the mean pinball loss."""
import sys
import time
from pathlib import Path

import numpy
from scipy.sparse import csr_matrix
from sklearn.ensemble import ExtraTreesRegressor

LEVELS = numpy.arange(1, 100) / 100
STEPS = 255


def read(path, part):
    targets = numpy.fromfile(f"{path}-targets-{part}", numpy.float32)
    return numpy.fromfile(f"{path}-inputs-{part}", numpy.float32).reshape(len(targets), -1), targets


def percentiles(forest, past, targets, coming):
    """scikit-learn has no quantiles. As in Alísio, they come from each leaf's histogram of the targets."""
    offsets = numpy.cumsum([0] + [tree.tree_.node_count for tree in forest])
    trees = len(forest)
    seen, met = (forest.apply(inputs) + offsets[:-1] for inputs in (past, coming))
    steps = numpy.repeat(numpy.rint(STEPS * targets).astype(int), trees)
    weights = 1 / numpy.bincount(seen.ravel())[seen.ravel()] / trees
    leaves = csr_matrix((weights, (seen.ravel(), steps)), (offsets[-1], STEPS + 1))
    rows = csr_matrix((numpy.ones(met.size), met.ravel(), numpy.arange(0, met.size + 1, trees)), (len(met), offsets[-1]))
    return numpy.array([shares.searchsorted(LEVELS) for shares in (rows @ leaves).toarray().cumsum(1)]) / STEPS


seconds, losses = 0, []
for file in sorted(Path(sys.argv[1]).glob("*-targets-0")):
    (past, targets), (coming, actuals) = (read(str(file)[: -len("-targets-0")], part) for part in (0, 1))
    start = time.perf_counter()
    forest = ExtraTreesRegressor(100, max_features=0.2, min_samples_leaf=7, random_state=1).fit(past, targets)
    quantiles = percentiles(forest, past, targets, coming)
    seconds += time.perf_counter() - start
    errors = actuals[:, None] - quantiles
    losses.append(numpy.mean(errors * (LEVELS - (errors < 0))))
print(seconds, numpy.mean(losses))
