//! Runs the package's pytest tests on the module that cargo has just built.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

#[test]
fn the_python_tests_pass() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let venv = Command::new(package.join("../../xtask/venv.sh")).stderr(Stdio::inherit()).output().unwrap();
    assert!(venv.status.success(), "the Python tools could not be installed");
    let python = Path::new(str::from_utf8(&venv.stdout).unwrap().trim_end()).join("bin/python");

    let site = tempfile::tempdir().unwrap();
    let staged = site.path().join("splitpack");
    fs::create_dir(&staged).unwrap();
    for file in fs::read_dir(package.join("python/splitpack")).unwrap().map(Result::unwrap) {
        if file.path().is_file() {
            fs::copy(file.path(), staged.join(file.file_name())).unwrap();
        }
    }
    let module = env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}splitpack_native{DLL_SUFFIX}"));
    fs::copy(module, staged.join("_native.abi3.so")).unwrap();

    let mut pytest = Command::new(python);
    pytest.args(["-m", "pytest", "--quiet"]).current_dir(package).env("PYTHONPATH", site.path());
    assert!(pytest.status().unwrap().success());
}
