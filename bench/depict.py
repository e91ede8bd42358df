"""Compare molsieve's 2D layout with RDKit's default one: round trip, overlaps and speed.

With --sheet, draw the files' molecules with both instead, to be looked at side by side.
"""

import io
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import harness
import numpy
from rdkit import Chem, RDLogger
from rdkit.Chem import Draw, rdDepictor

CLOSE = 0.4  # of a bond's length


def overlaps(molecule: Any) -> bool:  # noqa: ANN401
    """Tell whether two atoms are within CLOSE of the median bond length."""
    at = molecule.GetConformer().GetPositions()
    distances = numpy.linalg.norm(at[:, None] - at[None, :], axis=2)
    bonds = [distances[b.GetBeginAtomIdx(), b.GetEndAtomIdx()] for b in molecule.GetBonds()]
    numpy.fill_diagonal(distances, numpy.inf)
    return bool(distances.min() < CLOSE * (numpy.median(bonds) if bonds else 1.5))


def lay_out(program: str, lines: list[str], *flags: str) -> tuple[bytes, float]:
    text = "".join(line + "\n" for line in lines).encode()
    done = subprocess.run([program, *flags], input=text, capture_output=True, check=True)
    return done.stdout, float(done.stderr)


def measure(program: str, path: str, sample: int, show: int) -> tuple[object, ...]:
    texts, molecules = [], []
    for text in harness.read_smiles(path):
        molecule = Chem.MolFromSmiles(text)
        if molecule and Chem.MolToInchi(molecule):
            texts.append(text)
            molecules.append(molecule)
        if len(texts) == sample:
            break
    wanted = [Chem.MolToInchi(molecule) for molecule in molecules]

    sd, our_seconds = lay_out(program, texts)
    start = time.perf_counter()
    for molecule in molecules:
        rdDepictor.Compute2DCoords(molecule)
    their_seconds = time.perf_counter() - start

    # The hydrogens that molsieve draws count as atoms, though RDKit's layouts have none.
    drawn = Chem.ForwardSDMolSupplier(io.BytesIO(sd), sanitize=False, removeHs=False)
    read = Chem.ForwardSDMolSupplier(io.BytesIO(sd))
    changed, crowded, their_same = [], [], 0
    for text, inchi, ours, raw, theirs in zip(texts, wanted, read, drawn, molecules, strict=True):
        if not ours or not ours.GetNumAtoms() or Chem.MolToInchi(ours) != inchi:
            changed.append(text)
        if not raw or not raw.GetNumAtoms() or overlaps(raw):
            crowded.append(text)
        again = Chem.MolFromMolBlock(Chem.MolToMolBlock(theirs))
        their_same += bool(again and Chem.MolToInchi(again) == inchi)
    for reason, found in (("changed", changed), ("crowded", crowded)):
        for text in found[:show]:
            print(text, reason)
    count = len(texts)
    return (
        Path(path).name,
        f"{count:,}",
        f"{1 - len(changed) / count:.2%}",
        f"{their_same / count:.2%}",
        len(crowded),
        sum(map(overlaps, molecules)),
        f"{our_seconds / count * 1e6:.0f}",
        f"{their_seconds / our_seconds:.1f}×",
    )


def draw_sheets(program: str, path: str, folder: Path) -> None:
    per_sheet, columns = 20, 5
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    folder.mkdir(parents=True, exist_ok=True)
    for first in range(0, len(lines), per_sheet):
        part, name = lines[first : first + per_sheet], f"{Path(path).stem}-{first // per_sheet + 1}"
        (folder / f"{name}-molsieve.png").write_bytes(
            lay_out(program, part, f"-sheet={columns}")[0]
        )
        molecules = [Chem.MolFromSmiles(line) for line in part]
        legends = [line.partition(" ")[2] for line in part]
        image = Draw.MolsToGridImage(molecules, columns, (400, 300), legends)
        image.save(folder / f"{name}-rdkit.png")


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--sample", type=int, default=5000, help="molecules a file")
    parser.add_argument("--show", type=int, default=0, help="failures to print, a file")
    parser.add_argument("--sheet", type=Path, metavar="FOLDER", help="where to write the sheets")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    with tempfile.TemporaryDirectory() as folder:
        program = harness.go_build("./bench/depict", Path(folder))
        if args.sheet:
            for path in args.files:
                draw_sheets(program, path, args.sheet)
            return
        body = [measure(program, path, args.sample, args.show) for path in args.files]
    header = ("File", "Molecules", "Same InChI", "RDKit's own", "With overlaps", "RDKit's")
    harness.table((*header, "µs a layout", "Speed against RDKit"), body)


if __name__ == "__main__":
    main()
