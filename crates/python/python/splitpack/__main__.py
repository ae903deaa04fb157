"""The `splitpack` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the program on this process's arguments, and returns its exit status."""
    # Python's own handler would only take note of Ctrl-C, and wait for the program to end.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["splitpack", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
