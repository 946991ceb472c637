//! Builds our binary and installs the peers. Each call is quick once its work is done.

use super::bench::Bench;
use super::process::Job;
use crate::workspace::{self, finish};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;

impl Bench<'_> {
    /// The release build of the `arbpack` command, for [`Bench::ours`].
    pub fn arbpack(&self) -> Result<Job> {
        if let Some(path) = self.ready("arbpack").next() {
            return Ok(Job::new(path));
        }
        workspace::arbpack().map(Job::new)
    }

    /// The driver `xtask/peers/lemon.cpp`, whose opening comment gives its arguments.
    pub fn lemon(&self) -> Result<Job> {
        let (source, binary) = (peer_file("lemon.cpp"), self.folder.join("lemon"));
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if modified(&binary) < modified(&source) {
            debian("g++", "/usr/bin/g++")?;
            debian("liblemon-dev", "/usr/include/lemon/core.h")?;
            let mut compiler = Command::new("g++");
            compiler.args(["-std=c++17", "-O3", "-DNDEBUG"]).arg(source).arg("-o").arg(&binary);
            finish(compiler.arg("-llemon"))?;
        }
        Ok(Job::new(binary))
    }

    /// A script of `xtask/peers`, run by an interpreter that has these packages. Prints their
    /// versions.
    pub fn python(&self, script: &str, packages: &[&str]) -> Result<Job> {
        let (versions, python) = interpreter(packages)?;
        println!("`{script}` runs on {versions}.\n");
        Ok(Job::new(python).arg("-B").arg(peer_file(script)))
    }
}

/// The versions of `packages`, and a Python that has them.
pub fn interpreter(packages: &[&str]) -> Result<(String, PathBuf)> {
    let listed = std::env::var_os("ARBPACK_PYTHONS").unwrap_or_default();
    let environment = workspace::target().join("compare/venv");
    let own = environment.join("bin/python");
    let ready = (std::env::split_paths(&listed).chain([own.clone()]))
        .find_map(|python| Some((versions(&python, packages)?, python)));
    Ok(match ready {
        Some(ready) => ready,
        None => {
            if !environment.join("bin/pip").exists() {
                if !succeeds(Command::new("python3").args(["-c", "import ensurepip"])) {
                    apt_install("python3-venv")?;
                }
                finish(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
            }
            finish(Command::new(&own).args(["-m", "pip", "install", "--quiet"]).args(packages))?;
            (versions(&own, packages).context("pip left a package missing")?, own)
        }
    })
}

/// The path of `file`, once the Debian package that holds it is installed.
pub fn debian(package: &str, file: impl Into<PathBuf>) -> Result<PathBuf> {
    let file = file.into();
    if !file.exists() {
        apt_install(package)?;
    }
    ensure!(file.exists(), "{package} is installed, but {} is missing", file.display());
    Ok(file)
}

fn apt_install(package: &str) -> Result<()> {
    let apt = |words: &[&str]| {
        finish(Command::new("apt-get").env("DEBIAN_FRONTEND", "noninteractive").args(words))
    };
    apt(&["update", "-qq"])
        .and_then(|()| apt(&["install", "-qq", "--no-install-recommends", package]))
        .with_context(|| format!("the Debian package {package} is needed: install it as root"))
}

pub fn peer_file(name: &str) -> PathBuf {
    workspace::root().join("xtask/peers").join(name)
}

/// The names and versions of `packages`, if `python` has them all.
fn versions(python: &Path, packages: &[&str]) -> Option<String> {
    let program = "import sys; from importlib.metadata import version; \
                   print(', '.join(f'{name} {version(name)}' for name in sys.argv[1:]), end='')";
    let names = packages.iter().filter_map(|package| package.split(['=', '<', '>']).next());
    let output = Command::new(python).args(["-c", program]).args(names).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into())
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}
