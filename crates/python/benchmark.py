"""Times calls of the installed package. It needs NumPy and pandas."""

import os
import signal
import statistics
import threading
import time
from collections.abc import Callable
from functools import partial

import numpy as np

import splitpack


def milliseconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return 1000 * (time.perf_counter() - start)


def small_calls(rng: np.random.Generator, k: int) -> list[float]:
    """Only those that the simple bound settles."""
    lists = [rng.integers(1, 1000, 100).tolist() for _ in range(300)]
    calls = [partial(splitpack.pack, sizes, capacity=1000, k=k) for sizes in lists]
    return [milliseconds(call) for call in calls if call().proof in ("volume", "parts")]


def delay_of_ctrl_c(sizes: list[int], after: float) -> float:
    sent: list[float] = []

    def interrupt() -> None:
        sent.append(time.perf_counter())
        os.kill(os.getpid(), signal.SIGINT)

    threading.Timer(after, interrupt).start()
    try:
        splitpack.pack(sizes, capacity=sum(sizes) * 7 // (4 * len(sizes)), algorithm="exact", fewest_cuts=True)
    except splitpack.Interrupted as error:
        delay = 1000 * (time.perf_counter() - sent[0])
        # The next trial must not share the cores with the end of this one.
        _ = error.result
        return delay
    raise RuntimeError("the search ended before the signal")


def show(what: str, times: list[float]) -> None:
    print(f"{what:<50} median {statistics.median(times):7.2f} ms, slowest {max(times):7.2f} ms, of {len(times)}")


def main() -> None:
    rng = np.random.default_rng(0)
    for k in (3, 4, 8):
        show(f"100 sizes, k = {k}", small_calls(rng, k))
    shares = rng.random(10**6)
    arrays = {"integers": (shares * 1.2e9).astype(int) + 1, "floats of 6 places": shares.round(6), "floats": shares}
    for name, sizes in arrays.items():
        call = partial(splitpack.pack, sizes, capacity=sizes.max(), algorithm="next-fit")
        show(f"10^6 {name} from NumPy, next-fit", [milliseconds(call) for _ in range(21)])
    results = [splitpack.pack(arrays["integers"], capacity=10**9, algorithm="next-fit") for _ in range(5)]
    show("to_pandas() on 10^6 items", [milliseconds(result.to_pandas) for result in results])
    for exponent in (3, 6):
        whole = rng.integers(1, 10**9, 10**exponent).tolist()
        show(f"Ctrl-C on 10^{exponent} sizes", [delay_of_ctrl_c(whole, after) for after in (0.2, 0.5, 1, 2, 3)])


if __name__ == "__main__":
    main()
