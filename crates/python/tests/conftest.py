import random
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def command():
    def run(*args, **options):
        args = [sys.executable, "-m", "splitpack", *map(str, args)]
        return subprocess.run(args, capture_output=True, encoding="utf-8", timeout=120, **options)

    return run


@pytest.fixture(scope="session")
def endless():
    """Arguments for a search that does not end by itself: the cuts of so many sizes never meet their bound."""
    rng = random.Random(1)
    sizes = [rng.randrange(1, 10**9) for _ in range(3000)]
    return {"items": sizes, "capacity": sum(sizes) * 7 // 12000, "algorithm": "exact", "fewest_cuts": True}
