import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def test_the_reward_function() -> None:
    example = ROOT / "examples" / "python" / "score_batch.py"
    lines = subprocess.check_output([sys.executable, example], text=True).splitlines()
    sold, repeat, patented, absent, junk = (float(line.split()[0]) for line in lines)
    assert (sold, repeat, patented, junk) == (1, 0, 0, 0) and 0 < absent < 0.5


@pytest.mark.parametrize("page", ["docs/python.md", "docs/molbloom.md", "python/README.md"])
def test_the_snippets_in_the_docs_print_what_they_say(page: str) -> None:
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S))
    promised = re.findall(r"^print\(.*\)  # (.*)$", code, re.M)
    printed = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    assert promised and printed == promised
