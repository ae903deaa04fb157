"""The Python examples of the manual."""

import doctest
import re

import pytest

import splitpack


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_show_what_happens(page, root, monkeypatch):
    monkeypatch.chdir(root)
    examples = "\n".join(re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert (failed, attempted > 0) == (0, True)


def test_the_package_shows_what_happens():
    failed, attempted = doctest.testmod(splitpack)
    assert (failed, attempted > 0) == (0, True)
