"""Time molsieve, as whole processes, beside molbloom and other canonicalisers.

The peers run on a sample of the file, after their start-up. Everything uses one thread, except
the rows that say otherwise, and every figure is the median of rounds in which all take turns.
"""

import os
import shutil
import statistics
from collections.abc import Callable
from pathlib import Path

import chematic
import harness
import molbloom
from openbabel import openbabel
from rdkit import Chem, RDLogger

MINI = "zinc-instock-mini"
Command = tuple[str, ...]
Trial = Callable[[], float]  # returns molecules a second


def peers(sample: list[str], folder: Path) -> dict[str, Trial]:
    babel, molecule = openbabel.OBConversion(), openbabel.OBMol()
    babel.SetInAndOutFormats("smi", "can")
    openbabel.obErrorLog.SetOutputLevel(-1)

    def through_babel(smiles: str) -> None:
        babel.ReadString(molecule, smiles)
        babel.WriteString(molecule)

    def through_chematic(smiles: str) -> str | None:
        try:
            return str(chematic.from_smiles(smiles).smiles)
        except ValueError:
            return None

    def through_rdkit(smiles: str) -> None:
        if read := Chem.MolFromSmiles(smiles):
            Chem.MolToSmiles(read)

    molbloom.buy("C", catalog=MINI)
    ways: dict[str, Callable[[str], object]] = {
        "molbloom.buy": lambda smiles: molbloom.buy(smiles, catalog=MINI),
        "RDKit": through_rdkit,
        "Open Babel": through_babel,
        "chematic": through_chematic,
    }

    def trial(way: Callable[[str], object]) -> Trial:
        return lambda: harness.rate(len(sample), lambda: list(map(way, sample)))

    trials = {name: trial(way) for name, way in ways.items()}
    if shutil.which("mvn") and shutil.which("java"):
        cdk, path = harness.ROOT / "bench" / "cdk", folder / "classpath"
        goal = ("dependency:build-classpath", f"-Dmdep.outputFile={path}")
        harness.run("mvn", "-q", "-f", str(cdk / "pom.xml"), *goal)
        file = harness.write_lines(folder / "sample.smi", sample)
        java = ("java", "-cp", path.read_text(), str(cdk / "Canonical.java"), file)
        trials["CDK, without stereo"] = lambda: float(harness.run(*java))
    else:
        print("CDK was not run: it needs Java and Maven.")
    return trials


def commands(molsieve: str, file: str, others: str, folder: Path) -> dict[str, list[Command]]:
    """Return the processes of each trial, for one binary."""
    folder.mkdir()
    mini = os.path.join(os.path.dirname(molbloom.__file__), "data", MINI + ".bloom")
    catalog = str(folder / "others.sieve")
    harness.run(molsieve, "build", others, "-o", catalog)

    def build(name: str, threads: int, levels: str = "exact") -> Command:
        output = ("-o", str(folder / name), "--threads", str(threads))
        return (molsieve, "build", file, "--levels", levels, *output)

    source = ("-i", file, "--threads", "1")
    check = (molsieve, "check", "--json", *source)
    return {
        "filter --require, one catalog": [(molsieve, "filter", *source, "--require", catalog)],
        "check --json, one catalog": [(*check, "--catalog", catalog)],
        "check --json, three kinds": [check],
        f"check --json, {MINI}.bloom": [(*check, "--catalog", mini)],
        "canon --json": [(molsieve, "canon", "--json", *source)],
        "build": [build("a", 1, "all")],
        "build --levels exact": [build("a", 1)],
        "build --levels exact, two threads": [build("a", 2)],
        "two one-thread builds": [build("a", 1), build("b", 1)],
    }


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("file")
    parser.add_argument("others", help="a file of other molecules, for the catalog to look in")
    parser.add_argument("--sample", type=int, default=10_000, help="molecules for the peers")
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--previous", help="an earlier binary, to time in the same rounds")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    molecules = harness.read_smiles(args.file)

    def trial(processes: list[Command]) -> Trial:
        return lambda: len(processes) * len(molecules) / harness.seconds(*processes)

    with harness.workspace(args.molsieve) as (folder, molsieve):
        file = harness.write_lines(folder / "input.smi", molecules)
        now = commands(molsieve, file, args.others, folder / "now")
        before = args.previous and commands(args.previous, file, args.others, folder / "before")
        trials = {}
        for name, processes in now.items():
            trials[name] = trial(processes)
            if before:
                trials[name + " (previous)"] = trial(before[name])
        trials |= peers(molecules[: args.sample], folder)
        rounds = [{name: run() for name, run in trials.items()} for _ in range(args.rounds)]
        starts = [harness.seconds((molsieve, "check", "CCO")) for _ in range(40)]
    rates = {name: statistics.median(r[name] for r in rounds) for name in trials}
    base = rates["molbloom.buy"]
    body = [(k, f"{r:,.0f}", f"{1e6 / r:.1f}", f"{r / base:.1f}") for k, r in rates.items()]
    harness.table(("Program", "Molecules a second", "µs each", "Times molbloom"), body)
    share = rates["build --levels exact, two threads"] / rates["two one-thread builds"]
    print(f"Two threads reach {share:.0%} of two processes.")
    print(f"`check CCO` takes {1000 * statistics.median(starts):.0f} ms from start to exit.")


if __name__ == "__main__":
    main()
