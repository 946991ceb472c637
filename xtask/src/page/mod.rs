//! `cargo xtask page`: steps through the page of `arbpack explain` in headless Chromium.
//!
//! `drive.js` is added to the page. It presses the buttons and keys, and leaves a report.

use crate::workspace::{self, output};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --hide-scrollbars --window-size=900,800";

/// Takes the place of a vertex name, to show that names stay text.
const MARKUP: &str = "</script><img src=x onerror=document.title=1>";

#[derive(clap::Args)]
pub struct Args {
    /// The browser
    #[arg(long, default_value = "chromium")]
    browser: PathBuf,
    /// Also save a picture of the first augmenting path
    #[arg(long, value_name = "PNG")]
    screenshot: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let (scratch, arbpack) = (tempfile::tempdir()?, workspace::arbpack()?);
    let explain = |graph: &Path| {
        let page = scratch.path().join("page.html");
        output(Command::new(&arbpack).arg("explain").arg(graph).arg("-o").arg(&page)).map(|_| page)
    };
    let is_root = output(Command::new("id").arg("-u")).is_ok_and(|id| id.trim() == "0");
    let browse = |action: &str, address: String| {
        let mut browser = Command::new("timeout");
        browser.arg("120").arg(&args.browser).args(FLAGS.split_whitespace());
        browser.arg(format!("--user-data-dir={}", scratch.path().join("profile").display()));
        // Chromium does not start as root with its sandbox.
        output(
            browser
                .args(is_root.then_some("--no-sandbox"))
                .arg(action)
                .arg(format!("file://{address}")),
        )
    };

    let example = workspace::root().join("examples/six.dot");
    let renamed = scratch.path().join("renamed.dot");
    fs::write(&renamed, fs::read_to_string(&example)?.replace("Fir", &format!("\"{MARKUP}\"")))?;
    let page = explain(&renamed)?;
    let driver = format!(
        "<script type=\"module\" data-name=\"{MARKUP}\" id=\"driver\">{}</script>",
        include_str!("drive.js")
    );
    fs::write(&page, fs::read_to_string(&page)? + &driver)?;
    let shown = browse("--dump-dom", page.display().to_string())?;
    let report = shown.split_once("data-report=\"").and_then(|(_, rest)| rest.split('"').next());
    let report = report.context("the page's script did not run")?;
    let path_step =
        report.strip_prefix("passed ").with_context(|| format!("the page fails: {report}"))?;
    ensure!(path_step != "0", "the example shows no augmenting path");
    println!("The page steps forward and back, by buttons and keys, and names stay text.");

    if let Some(picture) = &args.screenshot {
        let action = format!("--screenshot={}", std::path::absolute(picture)?.display());
        browse(&action, format!("{}#{path_step}", explain(&example)?.display()))?;
    }
    Ok(())
}
