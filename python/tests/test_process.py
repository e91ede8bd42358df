"""The process survives what Python programs do to it, and never outlives them."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import molsieve
from molsieve._process import _connection

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and signals")

SLOW = ["C(C)(C)" * 500] * 2000  # takes far longer than any test waits


def child_id() -> int:
    molsieve.is_patented("C")
    assert _connection.child
    return _connection.child.process.pid


def has_ended(pid: int) -> bool:
    for _ in range(200):
        ps = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
        if ps.stdout.strip()[:1] in ("", "Z"):
            return True
        time.sleep(0.05)
    return False


def gets_its_own_answers(length: int) -> bool:
    molecules = ["C" * length + "N" * i for i in range(1, 40)]
    singly = [molsieve.is_patented(molecule).input for molecule in molecules]
    return singly == molecules == [result.input for result in molsieve.is_patented(molecules)]


def test_threads_share_one_process() -> None:
    before = child_id()
    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(gets_its_own_answers, range(1, 33)))
    assert child_id() == before


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_during_another_threads_call() -> None:
    before, done = child_id(), threading.Event()

    def keep_asking() -> bool:
        while not done.is_set():
            assert gets_its_own_answers(50)
        return True

    with ThreadPoolExecutor(1) as thread:
        asking = thread.submit(keep_asking)
        try:
            with multiprocessing.get_context("fork").Pool(3) as pool:
                assert all(pool.map_async(gets_its_own_answers, range(1, 13)).get(60))
                forks_child = pool.apply(child_id)
        finally:
            done.set()
        assert asking.result()
    assert child_id() == before != forks_child and has_ended(forks_child)


def test_an_interrupted_reply_is_not_taken_for_the_next() -> None:
    before = child_id()
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        molsieve.is_patented(SLOW)
    assert has_ended(before) and gets_its_own_answers(3)


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_a_dead_process_is_replaced(how: int) -> None:
    before = child_id()
    os.kill(before, how)
    assert has_ended(before) and gets_its_own_answers(3)


def test_a_death_during_a_call_is_survived() -> None:
    before = child_id()
    os.kill(before, signal.SIGSTOP)
    os.waitpid(before, os.WUNTRACED)  # until then, one of its threads could still answer
    threading.Timer(0.2, os.kill, (before, signal.SIGKILL)).start()
    assert molsieve.is_purchasable("CCO").verdict == "yes" and child_id() != before


def test_a_process_that_cannot_start_says_why(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MOLSIEVE_MATCH", "fuzzy")
    with pytest.raises(molsieve.Error, match="fuzzy"):
        molsieve.is_patented("C")
    monkeypatch.setenv("MOLSIEVE_BINARY", "/absent")
    with pytest.raises(molsieve.Error, match="cannot start /absent"):
        molsieve.is_patented("C")


@pytest.mark.parametrize(
    "ending",
    [
        "pass",
        "os._exit(0)",
        "threading.Timer(0.3, os.kill, (os.getpid(), 9)).start(); molsieve.is_patented(slow)",
        "threading.Thread(target=molsieve.is_patented, args=[slow], daemon=True).start()",
    ],
)
def test_no_process_is_left_behind(ending: str) -> None:
    code = f"""
import os, threading, molsieve
slow = [{SLOW[0]!r}] * 20_000
molsieve.is_patented("C")
print(molsieve._process._connection.child.process.pid, flush=True)
{ending}
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60)
    assert has_ended(int(done.stdout)) and not done.stderr
