"""A solve among threads, signals, forks and other libraries."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import splitpack


def solve_by_the_lp(copies):
    """Only HiGHS finds this bound. So many items also take the readers and the checker to several threads."""
    result = splitpack.pack([6] * (3 * copies), capacity=10)
    assert (result.num_bins, result.proof) == (2 * copies, "prices")
    return result


def test_progress_comes_on_the_calling_thread():
    seen = []
    result = splitpack.pack([6] * 30, capacity=10, progress=lambda step: seen.append((step, threading.get_ident())))
    steps = [step for step, _ in seen]
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert (steps[0].lower_bound, steps[-1]) == (18, splitpack.Progress(result.num_bins, result.lower_bound, 0))
    rows = []
    splitpack.pack_rows([[6] * 30] * 3, capacity=10, progress=lambda step: rows.append(step.row))
    assert set(rows) == {0, 1, 2}


def test_an_error_in_the_callback_ends_the_solve(endless):
    def fail(_):
        raise ValueError("--kilo is mine")

    with pytest.raises(ValueError, match=r"^--kilo is mine$"):
        splitpack.pack(**endless, progress=fail)


def test_ctrl_c_keeps_the_best_result(endless):
    """The signal comes from another Python thread, which runs only if the solve has released the GIL."""
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        timer.start()
        with pytest.raises(KeyboardInterrupt) as interrupt:
            splitpack.pack(**endless)
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)
    assert splitpack.verify(endless["items"], interrupt.value.result)


def test_interrupted_rows_all_have_a_result(endless):
    def interrupt(_):
        raise KeyboardInterrupt

    options = {**endless, "progress": interrupt}
    rows = [options.pop("items")] * 5
    with pytest.raises(splitpack.Interrupted) as caught:
        splitpack.pack_rows(rows, **options)
    assert splitpack.verify(rows, caught.value.result)


def test_several_threads_solve_at_once():
    with ThreadPoolExecutor(6) as threads:
        assert [result.num_bins for result in threads.map(solve_by_the_lp, range(10, 40))] == list(range(20, 80, 2))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_it_works_after_fork():
    solve_by_the_lp(50_000)
    with multiprocessing.get_context("fork").Pool(2) as children:
        results = children.map_async(solve_by_the_lp, [10, 50_000, 20]).get(timeout=100)
    assert [result.num_bins for result in results] == [20, 100_000, 40]


@pytest.mark.parametrize("imports", ["highspy, splitpack", "splitpack, highspy"])
def test_it_works_beside_highspy(imports):
    program = f"""
import os, sys
sys.setdlopenflags(os.RTLD_NOW | os.RTLD_GLOBAL)
import {imports}
for _ in range(2):
    assert splitpack.pack([6] * 30, capacity=10).proof == "prices"
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 2)
    x = highs.addIntegral()
    highs.addConstr(2 * x <= 7)
    highs.maximize(x)
    assert highs.val(x) == 3
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=100)


def test_it_imports_no_other_package():
    program = "import splitpack; print(splitpack.pack({'a': 6, 'b': 6}, capacity=10).num_bins)"
    assert subprocess.check_output([sys.executable, "-S", "-c", program]) == b"2\n"
