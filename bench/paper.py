"""Repeat the experiments of Medina and White, "Bloom filters for molecules" (2023).

Half of the file's molecules go into filters of several sizes, and the other half measure the
false-positive rate. Each filter has the best number of probes, by double hashing from two hashes:
of the canonical SMILES, or of two fingerprints.
"""

import hashlib
import itertools
import json
import math
import multiprocessing
import random
from pathlib import Path

import harness
import molbloom
import numpy as np
import postgres
from matplotlib.figure import Figure
from rdkit import Chem, RDLogger
from rdkit.Chem import MACCSkeys, rdFingerprintGenerator

BITS_EACH = (2, 4, 6, 8, 10, 12, 16, 20)
GENERATORS = {
    "MACCS": MACCSkeys.GenMACCSKeys,
    "Morgan": rdFingerprintGenerator.GetMorganGenerator(radius=2).GetFingerprint,
    "atom-pair": rdFingerprintGenerator.GetAtomPairGenerator().GetFingerprint,
    "RDKit": rdFingerprintGenerator.GetRDKitFPGenerator().GetFingerprint,
}


def md4(data: bytes) -> bytes:
    """Return the MD4 digest (RFC 1320), which current OpenSSL builds leave out."""
    data += b"\x80" + bytes(-(len(data) + 9) % 64) + (8 * len(data)).to_bytes(8, "little")
    state = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476]
    shifts = ((3, 7, 11, 19), (3, 5, 9, 13), (3, 9, 11, 15))
    for block in range(0, len(data), 64):
        a, b, c, d = state
        for step in range(48):
            stage, i = divmod(step, 16)
            word = block + 4 * (i, i // 4 + i % 4 * 4, int(f"{i:04b}"[::-1], 2))[stage]
            mixed = (b & c | ~b & d, (b & c | b & d | c & d) + 0x5A827999, (b ^ c ^ d) + 0x6ED9EBA1)
            total = (a + mixed[stage] + int.from_bytes(data[word : word + 4], "little")) % 2**32
            shift = shifts[stage][i % 4]
            a, b, c, d = d, (total << shift | total >> 32 - shift) % 2**32, b, c
        state = [(x + y) % 2**32 for x, y in zip(state, (a, b, c, d), strict=True)]
    return b"".join(x.to_bytes(4, "little") for x in state)


def hashes(smiles: str) -> dict[str, int]:
    """Return a molecule's hashes. A fingerprint's bits are read as a number, modulo a prime."""
    molecule, text = Chem.MolFromSmiles(smiles) or Chem.Mol(), smiles.encode()
    numbers = {name: int(make(molecule).ToBitString(), 2) for name, make in GENERATORS.items()}
    numbers |= {"MD4": int(md4(text).hex(), 16), "MD5": int(hashlib.md5(text).hexdigest(), 16)}
    return {name: number % (2**56 - 5) for name, number in numbers.items()}


def false_positives(first: list[int], second: list[int], members: int, size: int) -> float:
    probes = np.arange(max(1, round(math.log(2) * size / members)))
    positions = (np.array(first)[:, None] + probes * np.array(second)[:, None]) % size
    bits = np.zeros(size, dtype=bool)
    bits[positions[:members]] = True
    return float(bits[positions[members:]].all(axis=1).mean())


def molbloom_steps(members: list[str], sample: list[str]) -> list[float]:
    custom = molbloom.CustomFilter(20 * len(members), len(members), "half")
    for key in members:
        custom.add(key)
    n = len(sample)
    reading = 1e6 / harness.rate(n, lambda: [Chem.MolFromSmiles(s) is None for s in sample])
    whole = 1e6 / harness.rate(n, lambda: list(map(molbloom.canon, sample)))
    return [reading, whole - reading, 1e6 / harness.rate(n, lambda: [s in custom for s in sample])]


def plot(path: str, rates: dict[str, list[float]], steps: dict[str, list[float]]) -> None:
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    for name, values in rates.items():
        style = "k-" if name == "theory" else ".:" if "+" in name else "o"
        left.semilogy(BITS_EACH, [v or math.nan for v in values], style, label=name, mfc="none")
    left.set(xlabel="bits a molecule", ylabel="false-positive rate")
    left.legend(fontsize=8)
    for i, step in enumerate(("reading", "keys", "probe")):
        places = [k + (i - 1) / 4 for k in range(len(steps))]
        right.bar(places, [s[i] for s in steps.values()], width=0.25, label=step, log=True)
    right.set(ylabel="µs a lookup", xticks=range(len(steps)), xticklabels=list(steps))
    right.legend(fontsize=8)
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("file")
    parser.add_argument("--sample", type=int, help="distinct molecules to use (default: all)")
    parser.add_argument("--plot", help="the PNG file to write")
    args = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    if md4(b"abc").hex() != "a448017aaf21d8525fc10ae87aa6729d":
        raise SystemExit("MD4 fails RFC 1320's test")
    with harness.workspace(args.molsieve) as (folder, molsieve):
        rows = harness.rows(molsieve, "canon", "--json", "-i", args.file)
        keys = sorted({row["exact"] for row in rows if "exact" in row})
        random.Random(1).shuffle(keys)
        keys = keys[: args.sample]
        n = len(keys) // 2
        sizes = [bits * n // 64 * 64 for bits in BITS_EACH]
        halves = [harness.write_lines(folder / k, v) for k, v in (("a", keys[:n]), ("b", keys[n:]))]
        program = harness.go_build("./bench/lookup", Path(folder))
        ours = json.loads(harness.run(program, *halves, *map(str, sizes)))

    steps = {"molsieve": ours["steps"], "molbloom": molbloom_steps(keys[:n], keys[:2000])}
    if btree := postgres.probe_micros(keys[:n], keys[: min(n, 10_000)]):
        steps["PostgreSQL"] = [*steps["molbloom"][:2], btree]  # it needs RDKit's keys as well
    else:
        print("PostgreSQL was not run: it is not installed.")

    probes = [max(1, round(math.log(2) * size / n)) for size in sizes]
    theory = [(1 - math.exp(-k * n / size)) ** k for k, size in zip(probes, sizes, strict=True)]
    rates = {"theory": theory} | ours["rates"]
    with multiprocessing.Pool() as pool:
        table = pool.map(hashes, keys, chunksize=500)
    for a, b in [("MD4", "MD5"), *itertools.combinations(GENERATORS, 2)]:
        first, second = [row[a] for row in table], [row[b] for row in table]
        name = "MD4/MD5" if a == "MD4" else f"{a} + {b}"
        rates[name] = [false_positives(first, second, n, size) for size in sizes]

    print(f"{n:,} molecules in each half\n")
    body = [(name, *(f"{v:.2g}" for v in values)) for name, values in rates.items()]
    harness.table(("Bits a molecule", *map(str, BITS_EACH)), body)
    body = [(name, *(f"{v:.2f}" for v in values)) for name, values in steps.items()]
    harness.table(("µs", "Reading", "Keys", "Probe"), body)
    if args.plot:
        plot(args.plot, rates, steps)


if __name__ == "__main__":
    main()
