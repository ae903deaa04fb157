//! `cargo xtask check-install`: the ways in, each tried outside the checkout.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::wheel;
use crate::workspace::{self, output_of};

/// Each packs 6, 6 and 6 into two bins of 10.
const SINGLE_CRATES: [SingleCrate; 3] = [
    SingleCrate { name: "online", call: "next_fit(&instance)" },
    SingleCrate { name: "offline", call: "seven_fifths(&instance)?" },
    SingleCrate { name: "exact", call: "solve(&instance, &StopRule::never()).packing" },
];

/// The packages that serve only the project.
const UNPUBLISHED: [&str; 7] = [
    "splitpack-benches",
    "splitpack-experiments",
    "splitpack-families",
    "splitpack-oracle",
    "splitpack-python",
    "splitpack-released",
    "xtask",
];

/// Only HiGHS finds this bound.
const PYTHON_TRIAL: &str = r#"
import importlib.metadata, splitpack
result = splitpack.pack([6] * 30, capacity=10)
assert (result.num_bins, result.proof) == (20, "prices"), result
assert not importlib.metadata.requires("splitpack")
metadata = importlib.metadata.metadata("splitpack")
assert "MIT OR Apache-2.0" in metadata["License-Expression"] and "splitpack.pack" in metadata["Description"]
files = {file.name: file for file in importlib.metadata.files("splitpack")}
assert {"py.typed", "_native.pyi", "LICENSE-MIT", "NOTICE.txt"} <= files.keys()
assert "pkg:cargo/rug@" in (bill := files["splitpack.cyclonedx.json"].read_text()) and "file:" not in bill
for library, words in [("gmp-mpfr-sys", "GNU LESSER GENERAL PUBLIC"), ("highs-sys", "HiGHS/LICENSE")]:
    assert any(words in file.read_text() for name, file in files.items() if name.startswith(library)), library
"#;

struct SingleCrate {
    name: &'static str,
    call: &'static str,
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Have cargo install the program without HiGHS, which saves time
    #[arg(long)]
    without_highs: bool,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let trial = Trial { scratch: scratch.path(), url: format!("file://{}", workspace::root().display()), args };
    // Cargo would take our crates from an earlier run for those of this commit.
    output_of(trial.cargo(workspace::root())?.args(["clean", "--release", "--workspace", "--quiet"]))?;
    for single in SINGLE_CRATES {
        trial.depend_on(&single)?;
        writeln!(out, "ok: a new crate packs with splitpack-{} alone, and builds neither HiGHS nor clap", single.name)?;
    }
    trial.install("from-git", &["--locked", "--git", &trial.url, "splitpack-cli"])?;
    writeln!(out, "ok: the program installed from git packs a file")?;
    trial.install_from_archives()?;
    writeln!(
        out,
        "ok: the program installed from the archives of `cargo package` packs a file, and each has its licences"
    )?;
    trial.pip_install("from-wheel", &["--no-index".as_ref(), wheel::build()?.as_ref()])?;
    writeln!(out, "ok: the wheel installs by itself, carries its licences, and packs from Python and as a command")?;
    trial.pip_install("from-sdist", &[wheel::source_distribution()?.as_ref()])?;
    writeln!(out, "ok: so does the package that pip builds from the source distribution")?;
    trial.pip_install("by-pip-from-git", &[format!("git+{}#subdirectory=crates/python", trial.url).as_ref()])?;
    Ok(writeln!(out, "ok: so does the package that pip builds from git")?)
}

struct Trial<'a> {
    scratch: &'a Path,
    url: String,
    args: &'a Args,
}

/// All trials share a build folder, so that HiGHS and GMP compile once.
fn as_a_user(command: &mut Command) -> Result<&mut Command> {
    // The workspace's configuration sets these for xtask, and a user's shell has no such thing.
    for name in ["CMAKE_TOOLCHAIN_FILE", "CONFIG_SHELL", "PYO3_BUILD_EXTENSION_MODULE", "PYO3_NO_PYTHON"] {
        command.env_remove(name);
    }
    Ok(command.env("CARGO_TARGET_DIR", workspace::target()?.join("check-install")))
}

impl Trial<'_> {
    fn cargo(&self, folder: &Path) -> Result<Command> {
        let mut command = workspace::cargo(folder);
        as_a_user(&mut command)?;
        Ok(command)
    }

    fn depend_on(&self, SingleCrate { name, call }: &SingleCrate) -> Result<()> {
        let folder = self.scratch.join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n");
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}[dependencies]\nsplitpack-{name}.git = {:?}\n", self.url),
        )?;
        let program = format!(
            "use splitpack_{name}::*;\n\
             fn main() -> Result<(), Box<dyn std::error::Error>> {{\n\
             let instance = Instance::new([6, 6, 6], BinSpec::new(10, 2)?)?;\n\
             print!(\"{{}}\", {call}.num_bins());\n\
             Ok(())\n}}\n"
        );
        fs::write(folder.join("src/main.rs"), program)?;
        let bins = output_of(self.cargo(&folder)?.args(["run", "--release", "--quiet"]))?;
        ensure!(bins == "2", "splitpack-{name} gave {bins} bins, not 2");
        let tree = output_of(self.cargo(&folder)?.args(["tree", "--prefix", "none"]))?;
        ensure!(
            !tree.lines().any(|line| line.starts_with("highs") || line.starts_with("clap")),
            "splitpack-{name} pulls in HiGHS or clap"
        );
        Ok(())
    }

    fn install(&self, name: &str, source: &[&str]) -> Result<()> {
        let root = self.scratch.join(name);
        let features = self.args.without_highs.then_some("--no-default-features");
        output_of(
            self.cargo(self.scratch)?.args(["install", "--quiet", "--root"]).arg(&root).args(source).args(features),
        )?;
        self.try_program(&root)
    }

    fn pip_install(&self, name: &str, source: &[&OsStr]) -> Result<()> {
        let root = self.scratch.join(name);
        output_of(Command::new("python3").args(["-m", "venv"]).arg(&root))?;
        let python = || {
            let mut command = Command::new(root.join("bin/python"));
            command.current_dir(self.scratch).env_remove("PYTHONPATH");
            command
        };
        let mut pip = python();
        pip.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]).args(source);
        output_of(as_a_user(&mut pip)?)?;
        output_of(python().args(["-c", PYTHON_TRIAL]))?;
        self.try_program(&root)
    }

    fn try_program(&self, root: &Path) -> Result<()> {
        let sizes = self.scratch.join("sizes.txt");
        fs::write(&sizes, "0.6 0.6 0.6")?;
        let report =
            output_of(Command::new(root.join("bin/splitpack")).arg("pack").arg(sizes).args(["--format", "json"]))?;
        ensure!(report.contains(r#""num_bins": "2""#), "the installed program gave {report}");
        Ok(())
    }

    /// Unpacks every archive, and lets those stand in for the registry.
    fn install_from_archives(&self) -> Result<()> {
        let built = self.scratch.join("built");
        output_of(
            workspace::cargo(workspace::root())
                .args(["package", "--workspace", "--no-verify", "--quiet", "--target-dir"])
                .arg(&built)
                .args(UNPUBLISHED.iter().flat_map(|name| ["--exclude", name])),
        )?;
        let folder = |name: &str| self.scratch.join(format!("{name}-{}", env!("CARGO_PKG_VERSION")));
        let mut patches = String::from("[patch.crates-io]\n");
        for entry in fs::read_dir(built.join("package"))? {
            let archive = entry?.path();
            let suffix = format!("-{}.crate", env!("CARGO_PKG_VERSION"));
            let Some(name) = archive.file_name().and_then(|name| name.to_str()?.strip_suffix(&suffix)) else {
                continue;
            };
            output_of(Command::new("tar").arg("-xzf").arg(&archive).current_dir(self.scratch))?;
            for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
                let is_in_archive =
                    fs::read(folder(name).join(licence)).ok() == Some(fs::read(workspace::root().join(licence))?);
                ensure!(is_in_archive, "the archive of {name} lacks {licence}");
            }
            let unused_by_the_program = ["splitpack-cli", "splitpack-hardness", "splitpack-lp"];
            if !unused_by_the_program.contains(&name) {
                patches += &format!("{name}.path = {:?}\n", folder(name));
            }
        }
        let config = self.scratch.join("patches.toml");
        fs::write(&config, patches)?;
        let text = |path: &Path| path.to_str().map(str::to_owned).context("the temporary folder's name is not text");
        self.install("from-archives", &["--path", &text(&folder("splitpack-cli"))?, "--config", &text(&config)?])
    }
}
