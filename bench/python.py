"""Time the Python package beside molbloom.buy, one molecule at a time and for a list.

Every figure is the median of rounds in which all take turns, after start-up. Each molsieve row
reads every verdict. A list is spread over the cores, unless its row says otherwise.
"""

import os
import statistics
import sys
import warnings
from collections.abc import Callable
from functools import partial

import harness
import molbloom
from rdkit import RDLogger

sys.path.insert(0, str(harness.ROOT / "python" / "src"))
import molsieve  # noqa: E402

MINI = "zinc-instock-mini"
PEER = "`molbloom.buy`"
ONE_THREAD = "`is_purchasable`, a list, on one thread"


def ways() -> dict[str, Callable[[list[str]], object]]:
    buy = molsieve.molbloom.buy
    return {
        PEER: lambda sample: [molbloom.buy(s, catalog=MINI) for s in sample],
        "`is_purchasable`, one at a time": lambda sample: [
            molsieve.is_purchasable(s).verdict for s in sample
        ],
        "`is_purchasable`, a list": lambda sample: [
            r.verdict for r in molsieve.is_purchasable(sample)
        ],
        ONE_THREAD: lambda sample: [r.verdict for r in molsieve.is_purchasable(sample)],
        "`molsieve.molbloom.buy`, one at a time": lambda sample: [buy(s) for s in sample],
        "`molsieve.molbloom.buy`, a list": buy,
        "The same in molbloom's filter, one at a time": lambda sample: [
            buy(s, MINI) for s in sample
        ],
        "The same in molbloom's filter, a list": lambda sample: buy(sample, MINI),
    }


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("file", help="SMILES, one on a line")
    parser.add_argument("--sample", type=int, default=5000)
    parser.add_argument("--rounds", type=int, default=9)
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    warnings.simplefilter("ignore")  # that zinc-instock is not installed
    molecules = harness.read_smiles(args.file)
    sample = molecules[:: max(1, len(molecules) // args.sample)][: args.sample]
    rates: dict[str, list[float]] = {name: [] for name in ways()}
    with harness.workspace(args.molsieve) as (_, binary):
        os.environ["MOLSIEVE_BINARY"] = binary
        for _round in range(args.rounds):
            for name, way in ways().items():
                os.environ["MOLSIEVE_THREADS"] = "1" if name == ONE_THREAD else "0"
                molsieve.close()
                way(sample[:500])
                rates[name].append(harness.rate(len(sample), partial(way, sample)))
    medians = {name: statistics.median(values) for name, values in rates.items()}
    harness.table(
        ["Call", "µs a molecule", f"Times as fast as {PEER}"],
        ([name, f"{1e6 / r:.1f}", f"{r / medians[PEER]:.1f}"] for name, r in medians.items()),
    )


if __name__ == "__main__":
    main()
