"""Time similarity search beside FPSim2, on one thread, over the molecules of the given files.

FPSim2 searches the same fingerprints, which are loaded into its engine. The queries are held out.
"""

import json
import math
import random
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import harness
import numpy as np
from FPSim2 import FPSim2Engine
from FPSim2.io import create_db_file
from matplotlib.figure import Figure
from rdkit import Chem
from rdkit.Chem import rdFingerprintGenerator

THRESHOLDS = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
OURS, NO_FOLD = -1, 0


def fpsim2(dump: Path) -> tuple[Any, Counter[int]]:
    """Return an engine over the dumped fingerprints, and how many have each bit count."""
    database, settings = str(dump.with_suffix(".h5")), {"radius": 2, "fpSize": 2048}
    create_db_file([["CCO", 1]], database, "smiles", "Morgan", settings)
    engine = FPSim2Engine(database)
    words = np.fromfile(dump, dtype=">u8").reshape(-1, 32)
    rows = np.empty((len(words), 34), dtype=np.uint64)
    rows[:, 0], rows[:, 1:33] = np.arange(len(words)), words
    rows[:, 33] = np.bitwise_count(rows[:, 1:33]).sum(axis=1)
    engine.storage.fps, engine.storage.popcnt_bins = rows, engine.storage.calc_popcnt_bins(rows)
    return engine, Counter(rows[:, 33].tolist())


def predicted(counts: Counter[int], queries: list[int], threshold: float) -> float:
    """Return the share that a 128-bit fold lets through if all bits are set independently."""
    share = 0.0
    for a in queries:
        for b, molecules in counts.items():
            if min(a, b) >= threshold * max(a, b):
                differs = (a + b) / 2048 - 2 * a * b / 2048**2
                p = (1 - (1 - 2 * differs) ** 16) / 2
                reach = min(128, int((a + b) * (1 - threshold) / (1 + threshold)))
                terms = (math.comb(128, x) * p**x * (1 - p) ** (128 - x) for x in range(reach + 1))
                share += molecules * sum(terms)
    return share / len(queries) / counts.total()


def plot(path: str, scanned: dict[str, list[float]], times: dict[str, list[float]]) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    left.plot((0.5, 0.9), (0.5, 0.1), "kv", label="the paper's upper limits")
    for axes, lines, label in ((left, scanned, "share scanned"), (right, times, "ms a query")):
        for name, values in lines.items():
            axes.semilogy(THRESHOLDS, values, "--" if "model" in name else "o-", label=name)
        axes.set(xlabel="Tanimoto threshold", ylabel=label)
        axes.legend(fontsize=8)
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--queries", type=int, default=40)
    parser.add_argument("--plot", help="the PNG file to write")
    args = parser.parse_args()
    molecules = [s for path in args.files for s in harness.read_smiles(path) if s != "SMILES"]
    random.Random(1).shuffle(molecules)
    held_out, molecules = molecules[: args.queries], molecules[args.queries :]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = [harness.write_lines(folder / n, m) for n, m in (("m", molecules), ("q", held_out))]
        program = harness.go_build("./bench/search", folder)
        measured = json.loads(harness.run(program, *files, str(folder / "dump")))
        engine, counts = fpsim2(folder / "dump")
    go = {(m["Width"], m["Threshold"]): m for m in measured}
    morgan = rdFingerprintGenerator.GetMorganGenerator(radius=2, fpSize=2048)
    queries = [morgan.GetFingerprint(Chem.MolFromSmiles(s)) for s in held_out]

    def theirs(threshold: float) -> float:
        found: list[Any] = []
        search = (engine.similarity(query, threshold) for query in queries)
        millis = 1000 / harness.rate(len(queries), lambda: found.extend(search))
        print(f"hits at {threshold}: {go[OURS, threshold]['Hits']}, FPSim2 {sum(map(len, found))}")
        return millis

    def series(width: int, field: str) -> list[float]:
        return [go[width, threshold][field] for threshold in THRESHOLDS]

    folds = {"bit-count bound alone": NO_FOLD} | {f"{w}-bit fold": w for w in (64, 128, 256, 512)}
    times = {name: series(width, "Millis") for name, width in folds.items()}
    times |= {"molsieve": series(OURS, "Millis"), "FPSim2": list(map(theirs, THRESHOLDS))}
    scanned = {name: series(width, "Scanned") for name, width in folds.items()}
    sizes = [query.GetNumOnBits() for query in queries]
    scanned["128-bit fold, binomial model"] = [predicted(counts, sizes, t) for t in THRESHOLDS]
    top = 1000 / harness.rate(len(queries), lambda: [engine.top_k(q, 10, 0.0) for q in queries])

    print(f"\n{len(molecules):,} molecules, {len(queries)} queries\n")
    for title, lines in (("ms a query", times), ("Share scanned", scanned)):
        body = [(name, *(f"{v:.3g}" for v in values)) for name, values in lines.items()]
        harness.table((title, *map(str, THRESHOLDS)), body)
    ours = go[OURS, 0]["Millis"]
    print(f"Top 10: molsieve {ours:.3g} ms, FPSim2 {top:.3g} ms, which is {top / ours:.1f} times")
    if args.plot:
        plot(args.plot, scanned, times)


if __name__ == "__main__":
    main()
