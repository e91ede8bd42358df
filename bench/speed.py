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


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("file")
    parser.add_argument("--sample", type=int, default=10_000, help="molecules for the peers")
    parser.add_argument("--rounds", type=int, default=15)
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    molecules = harness.read_smiles(args.file)
    n = len(molecules)
    mini = os.path.join(os.path.dirname(molbloom.__file__), "data", MINI + ".bloom")
    with harness.workspace(args.molsieve) as (folder, molsieve):

        def build(name: str, threads: int, levels: str = "exact") -> tuple[str, ...]:
            output = ("-o", str(folder / name), "--threads", str(threads))
            return (molsieve, "build", args.file, "--levels", levels, *output)

        check = (molsieve, "check", "--json", "-i", args.file, "--threads", "1")

        def trial(*commands: tuple[str, ...]) -> Trial:
            return lambda: len(commands) * n / harness.seconds(*commands)

        trials = {
            "build --levels exact": trial(build("a", 1)),
            "build": trial(build("a", 1, "all")),
            "check --json, three kinds": trial(check),
            f"check --json, {MINI}.bloom": trial((*check, "--catalog", mini)),
            "build --levels exact, two threads": trial(build("a", 2)),
            "two one-thread builds": trial(build("a", 1), build("b", 1)),
        } | peers(molecules[: args.sample], folder)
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
