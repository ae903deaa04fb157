"""Maturin's build backend, after a step that gathers the licences of everything that the wheel links.

Run by itself, this does that step alone.
"""

import json
import re
import shutil
import subprocess
import urllib.parse
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent.parent
FOLDER = PACKAGE / "licences"
LICENCE_NAME = re.compile(r"(licen[cs]e|copying|copyright|notice|third.party)", re.IGNORECASE)
# Libraries in C and C++, within the crates that build them.
BUNDLED = {"gmp-mpfr-sys": ["gmp-*"], "highs-sys": ["HiGHS", "HiGHS/extern/*"]}
# Those libraries, each with its crate and its licence.
WITHIN_CRATES = [
    ("gmp-mpfr-sys", "GMP", "LGPL-3.0-or-later"),
    ("highs-sys", "HiGHS", "MIT"),
    ("highs-sys", "pdqsort", "Zlib"),
]

PREFACE = """\
splitpack is under the MIT licence or the Apache License 2.0, at your choice.

Its compiled module, `splitpack/_native`, has the libraries below linked in. The licences of each are in the file of its
name. GMP, gmp-mpfr-sys and rug are under the GNU Lesser General Public License, version 3 or later. You may change them
and link splitpack again: docs/architecture.md in its source says how, and its Cargo.lock names each library's source.

"""


def gather() -> None:
    """Leaves a file for each library in `licences`, a list of them, and a bill of materials."""
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    for own in PACKAGE.parent.parent.glob("LICENSE-*"):
        shutil.copy(own, FOLDER)
    lines = []
    crates = _linked_crates()
    for crate in crates:
        name, root = f"{crate['name']}-{crate['version']}", Path(crate["manifest_path"]).parent
        folders = [root, *(found for pattern in BUNDLED.get(crate["name"], []) for found in sorted(root.glob(pattern)))]
        files = [file for folder in folders for file in sorted(folder.glob("*")) if _is_licence(file)]
        heading = f"{name}: {crate['license']}\nAuthors: {', '.join(crate['authors']) or 'see its source'}\n"
        texts = [f"\n==== {file.relative_to(root)} ====\n\n{file.read_text('utf-8', 'replace')}" for file in files]
        (FOLDER / f"{name}.txt").write_text(heading + "".join(texts), "utf-8")
        bundled = "".join(f", with {folder.name}" for folder in folders[1:2])
        lines.append(f"{name} ({crate['license']}){bundled}\n")
    (FOLDER / "NOTICE.txt").write_text(PREFACE + "".join(lines), "utf-8")
    (FOLDER / "splitpack.cyclonedx.json").write_text(json.dumps(_bill_of_materials(crates), indent=1) + "\n", "utf-8")
    _check_expression([*(_licence_of(crate) for crate in crates), *(terms for _, _, terms in WITHIN_CRATES)])


def _licence_of(crate: dict[str, Any]) -> str:
    """As an SPDX expression. Some crates still write a slash for OR."""
    return " OR ".join(choice.strip() for choice in crate["license"].split("/"))


def _bill_of_materials(crates: list[dict[str, Any]]) -> dict[str, Any]:
    """In CycloneDX. Maturin's own would name the folders of the machine that builds the wheel."""

    def library(name: str, terms: str, **more: str) -> dict[str, Any]:
        return {"type": "library", "name": name, **more, "licenses": [{"expression": terms}]}

    components = []
    for crate in crates:
        name, version = crate["name"], crate["version"]
        package_url = f"pkg:cargo/{name}@{urllib.parse.quote(version)}"
        component = library(name, _licence_of(crate), version=version, purl=package_url)
        if within := [library(inner, terms) for outer, inner, terms in WITHIN_CRATES if outer == name]:
            component["components"] = within
        components.append(component)
    metadata = {"component": library("splitpack", "MIT OR Apache-2.0")}
    return {"bomFormat": "CycloneDX", "specVersion": "1.5", "metadata": metadata, "components": components}


def _check_expression(linked: list[str]) -> None:
    """Fails if the package's licence expression leaves out what some library requires."""
    [expression] = re.findall(r'^license = "(.*)"$', (PACKAGE / "pyproject.toml").read_text("utf-8"), re.MULTILINE)
    required = expression.split(" AND ")
    for terms in linked:
        for choices in terms.split(" AND "):
            if not any(choice.replace("+", "-or-later") in required for choice in choices.strip("()").split(" OR ")):
                raise SystemExit(f"the licence expression in pyproject.toml does not cover {terms}")


def _is_licence(file: Path) -> bool:
    return file.is_file() and LICENCE_NAME.match(file.name) is not None


def _linked_crates() -> list[dict[str, Any]]:
    """Not those that only run during the build, and not our own."""
    tree = _cargo("tree", "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = json.loads(_cargo("metadata", "--format-version", "1", "--filter-platform", "host-tuple"))["packages"]
    ours = PACKAGE.parent
    return [
        crate
        for crate in crates
        if (crate["name"], f"v{crate['version']}") in linked and ours not in Path(crate["manifest_path"]).parents
    ]


def _cargo(*args: str) -> str:
    return subprocess.run(["cargo", *args], cwd=PACKAGE, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def __getattr__(hook: str) -> Any:
    """Every hook is maturin's."""
    import maturin  # type: ignore[import-untyped]

    found = getattr(maturin, hook)
    # A source distribution, which has a PKG-INFO, brings its licences along.
    if hook.startswith(("build_", "prepare_")) and not Path("PKG-INFO").exists():
        gather()
    return found


if __name__ == "__main__":
    gather()
