"""Deep beams that were loaded to failure, against what `stm.capacity` predicts for them.

    python -m benchmarks.laboratory TESTS.csv [--plot FILE] [--output FILE] [--codes NAME ...] [--every N] [--jobs N]

docs/laboratory.md says where the tests are published, and what the columns mean.
"""

import argparse
import csv
import os
import statistics
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

os.environ.setdefault("OMP_NUM_THREADS", "1")  # before numpy loads: the processes are the parallelism

from tqdm import tqdm

import stm
from stm.codes import AASHTO_LRFD, ACI318_19, EC2_2004, EC2_2023

COLUMNS = ("h", "d", "b", "a", "w_tp", "w_bp", "fck", "rho", "fy", "rho_v", "fyv", "rho_h", "fyh", "V")
KINDS = ("tie", "strut", "node", "bearing")
UNFACTORED = {
    "ec2-2004": EC2_2004(gamma_c=1, gamma_s=1),
    "ec2-2023": EC2_2023(gamma_c=1, gamma_s=1, k_tc=1),
    "aci318-19": ACI318_19(phi=1),
    "aashto-lrfd": AASHTO_LRFD(phi_c=1, phi_t=1),
}


def read(path):
    """The tests, each a dictionary of its numbers."""
    with open(path, encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    if lacking := [column for column in COLUMNS if not rows or column not in rows[0]]:
        raise SystemExit(f"{path} has no column {', '.join(lacking)}: give a table with {', '.join(COLUMNS)}.")
    tests = []
    for line, row in enumerate(rows, 2):
        try:
            tests.append({"line": line, **{column: float(row[column]) for column in COLUMNS}})
        except (TypeError, ValueError):
            raise SystemExit(f"{path}, line {line}: a cell is not a number. Give one in every column.") from None
    return tests


def trial_load(test):
    """The load that the template is given, kN. The failure load stays out of the model, so that it cannot bias it."""
    return 0.05 * test["fck"] * test["b"] * test["d"] / 1000


def model_of(test):
    """The beam under two loads. Nothing that is counted depends on the distance between them, or on the overhang."""
    web = test["fyv"] or test["fyh"]
    return stm.templates.deep_beam(
        span=2 * test["a"] + test["w_tp"] + max(test["w_tp"], test["h"]),
        shear_span=test["a"],
        height=test["h"],
        effective_depth=test["d"],
        overhang=test["w_bp"] / 2 + test["h"],
        thickness=test["b"],
        load=trial_load(test),
        support_plate=test["w_bp"],
        load_plate=test["w_tp"],
        area=test["rho"] * test["b"] * test["d"],
        concrete=stm.Concrete(test["fck"]),
        steel=stm.Steel(test["fy"]),
        mesh=stm.Mesh(*(1000 * test[key] * test["b"] for key in ("rho_h", "rho_v")), steel=stm.Steel(web or 500)),
        cover=10,
    )


def predict(test, names):
    """Test over predicted shear, and the check that governs, by code and by whether its safety factors are in."""
    results, model = {}, model_of(test)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", stm.ModelWarning)
        for name in names:
            for factored, code in ((False, UNFACTORED[name]), (True, name)):
                if factored and name == "aci318-19":  # one φ serves all that is counted
                    results[name, True] = results[name, False][0] / ACI318_19().phi, results[name, False][1]
                    continue
                try:
                    model.code = code
                    found = stm.capacity(model, kinds=KINDS)
                except stm.ModelError as error:
                    raise SystemExit(f"The test on line {test['line']} has no prediction to {name}: {error}") from None
                if not found.factor:
                    raise SystemExit(f"The test on line {test['line']} has no capacity to {name}: {found.governing}")
                results[name, factored] = test["V"] / (found.factor * trial_load(test)), found.governing.kind
    return results


def summary(ratios):
    """The mean, the coefficient of variation, and the share below 1."""
    mean = statistics.fmean(ratios)
    return mean, statistics.stdev(ratios) / mean, sum(ratio < 1 for ratio in ratios) / len(ratios)


def table(results, names):
    lines = [f"Test / predicted, {len(results)} tests", f"{'Code':<13}{'Factors':<9}  Mean    COV  Below 1  Least"]
    for name in names:
        for factored in (False, True):
            ratios = [result[name, factored][0] for result in results]
            mean, cov, below = summary(ratios)
            figures = f"{mean:6.2f}{cov:7.3f}{100 * below:7.1f} %{min(ratios):7.2f}"
            lines.append(f"{name:<13}{'with' if factored else 'without':<9}{figures}")
    return "\n".join(lines)


def plot(tests, results, names, path):
    from matplotlib.figure import Figure

    axes = {
        "a/d": [test["a"] / test["d"] for test in tests],
        "Effective depth (mm)": [test["d"] for test in tests],
        "Concrete strength (MPa)": [test["fck"] for test in tests],
        "Vertical web steel (%)": [100 * test["rho_v"] for test in tests],
    }
    figure = Figure(figsize=(13, 0.6 + 2.6 * len(names)), layout="constrained")
    grid = figure.subplots(len(names), 4, sharex="col", sharey=True, squeeze=False)
    for name, row in zip(names, grid, strict=True):
        for (title, values), ax in zip(axes.items(), row, strict=True):
            for factored, style in ((True, {"c": "0.65", "marker": "+"}), (False, {"c": "#1f5fa8", "marker": "."})):
                label = f"{'with' if factored else 'without'} safety factors"
                ax.scatter(
                    values, [result[name, factored][0] for result in results], s=12, lw=0.6, label=label, **style
                )
            ax.axhline(1, c="#b3261e", lw=1)
            ax.set_yscale("log")
            ax.set_yticks([0.5, 1, 2, 4, 8], ["0.5", "1", "2", "4", "8"], minor=False)
            ax.set_yticks([], minor=True)
            ax.set_xlabel(title if name == names[-1] else "")
        row[0].set_ylabel(f"{name}\ntest / predicted")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=2, frameon=False)
    figure.savefig(path, dpi=100)


def write(tests, results, path):
    keys = list(results[0])
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        titles = [f"{name}{' factored' * factored}{part}" for name, factored in keys for part in ("", " governs")]
        writer.writerow([*tests[0], *titles])
        for test, result in zip(tests, results, strict=True):
            writer.writerow([*test.values(), *(part for key in keys for part in result[key])])


def main(arguments=None):
    parser = argparse.ArgumentParser(prog="python -m benchmarks.laboratory", description=__doc__.splitlines()[0])
    parser.add_argument("table", type=Path, help="the tests, as CSV")
    parser.add_argument("--plot", type=Path, default=Path("laboratory.png"), help="the picture (laboratory.png)")
    parser.add_argument("--output", type=Path, help="write every test's ratios to a CSV file")
    parser.add_argument("--codes", nargs="+", choices=UNFACTORED, default=list(UNFACTORED))
    parser.add_argument("--every", type=int, default=1, help="take only every Nth test, for a quick look")
    parser.add_argument("--jobs", type=int, help="the number of processes; by default one a core")
    options = parser.parse_args(arguments)
    tests, work = read(options.table)[:: options.every], partial(predict, names=options.codes)
    with ProcessPoolExecutor(options.jobs) as pool:
        results = list(tqdm(pool.map(work, tests, chunksize=2), total=len(tests), disable=None, leave=False))
    print(table(results, options.codes))
    plot(tests, results, options.codes, options.plot)
    if options.output:
        write(tests, results, options.output)


if __name__ == "__main__":
    sys.exit(main())
