"""What the benchmarks share: their arguments, their input, and the molsieve binary."""

import argparse
import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
Row = dict[str, Any]


def parser(doc: str | None) -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(description=doc, formatter_class=argparse.RawTextHelpFormatter)
    result.add_argument("--molsieve", help="the binary to measure (default: build this checkout)")
    return result


@contextmanager
def workspace(molsieve: str | None) -> Iterator[tuple[Path, str]]:
    """Yield a temporary folder and the path of the binary, which sees no installed catalog."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MOLSIEVE_DATA_DIR"] = str(Path(folder) / "data")
        yield Path(folder), molsieve or go_build("./cmd/molsieve", Path(folder))


def go_build(package: str, folder: Path) -> str:
    binary = str(folder / Path(package).name)
    subprocess.run(["go", "build", "-o", binary, package], cwd=ROOT, check=True)
    return binary


def read_smiles(path: str) -> list[str]:
    """Return the first field of each line of a text file, plain or gzipped."""
    opener = gzip.open if path.endswith(".gz") else open
    with opener(path, "rt", encoding="utf-8") as file:
        return [line.split()[0] for line in file if line.strip()]


def write_lines(path: Path, lines: Iterable[str]) -> str:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(line + "\n" for line in lines)
    return str(path)


def run(*command: str, stdin: str = "") -> str:
    """Return a command's output, or end the benchmark with its error."""
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed: {done.stderr}")
    return done.stdout


def rows(*command: str, stdin: Iterable[str] = ()) -> list[Row]:
    """Return the JSON Lines that a command writes."""
    output = run(*command, stdin="".join(line + "\n" for line in stdin))
    return [json.loads(line) for line in output.splitlines()]


def seconds(*commands: Sequence[str]) -> float:
    """Return the wall time that the commands need, run side by side."""
    start, quiet = time.perf_counter(), subprocess.DEVNULL
    for process in [subprocess.Popen(c, stdout=quiet, stderr=quiet) for c in commands]:
        if process.wait() != 0:
            sys.exit(f"{process.args!r} failed")
    return time.perf_counter() - start


def table(header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table."""
    print("| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    for row in body:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def rate(count: int, work: Callable[[], object]) -> float:
    """Return count divided by the seconds that work takes."""
    return count / timeit.timeit(work, number=1)
