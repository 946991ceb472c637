//! `cargo xtask page`: steps through the page of `arbpack explain` in headless Chromium.
//!
//! `drive.js` is added to the page. It presses the buttons and keys, and leaves a report. The page
//! runs in a frame, which can be narrower than a window.

use crate::workspace::{self, output};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --hide-scrollbars --window-size=1150,800";

/// Takes the place of a vertex name, to show that names stay text.
const MARKUP: &str = "</script><img src=x onerror=document.title=1>";

/// Graphs beside the example, each with the number of its trees.
const GRAPHS: [(&str, usize); 3] = [
    ("graph { a -- a; a -- Fir; a -- Fir; Fir -- c; c -- d; d -- a; d -- Fir; c -- d }", 3),
    ("digraph { a -> b; Fir -> b; Fir -> c; c -> Fir }", 0),
    ("graph { a -- b -- c -- d -- e -- Fir -- g -- h -- i -- j -- k -- l -- a }", 2),
];

/// The widths of the frame, and the colour schemes.
const SCREENS: [(u32, &str); 2] = [(1100, "light"), (340, "dark")];

#[derive(clap::Args)]
pub struct Args {
    /// The browser
    #[arg(long, default_value = "chromium")]
    browser: PathBuf,
    /// The command to test [default: a fresh release build]
    #[arg(long, value_name = "PATH")]
    command: Option<PathBuf>,
    /// Also save a picture of round robin's last augmenting path
    #[arg(long, value_name = "PNG")]
    screenshot: Option<PathBuf>,
}

fn attribute(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;")
}

pub fn run(args: &Args) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let arbpack = args.command.clone().map_or_else(workspace::arbpack, Ok)?;
    let page = scratch.path().join("page.html");
    let explain = |graph: &Path| {
        output(Command::new(&arbpack).arg("explain").arg(graph).arg("-o").arg(&page))
    };
    let is_root = output(Command::new("id").arg("-u")).is_ok_and(|id| id.trim() == "0");
    let browse = |action: &str, scheme: &str, fragment: &str| {
        let mut browser = Command::new("timeout");
        browser.arg("120").arg(&args.browser).args(FLAGS.split_whitespace());
        browser.arg(format!("--user-data-dir={}", scratch.path().join("profile").display()));
        browser
            .arg(format!("--blink-settings=preferredColorScheme={}", u8::from(scheme == "light")));
        // Chromium does not start as root with its sandbox.
        browser.args(is_root.then_some("--no-sandbox"));
        output(browser.arg(action).arg(format!("file://{}{fragment}", page.display())))
    };
    let drive = |graph: &str, trees: usize, (width, scheme): (u32, &str)| {
        let renamed = scratch.path().join("renamed.dot");
        fs::write(&renamed, graph.replace("Fir", &format!("\"{MARKUP}\"")))?;
        explain(&renamed)?;
        let facts = format!("data-name=\"{MARKUP}\" data-trees={trees} data-scheme={scheme}");
        let driver = format!("<script id=driver {facts}>{}</script>", include_str!("drive.js"));
        let framed = attribute(&(fs::read_to_string(&page)? + &driver));
        let frame = format!("<iframe width={width} height=740 srcdoc=\"{framed}\"></iframe>");
        fs::write(&page, format!("<!doctype html><meta charset=utf-8>{frame}"))?;
        let shown = browse("--dump-dom", scheme, "")?;
        let report =
            shown.split_once("<body data-report=\"").and_then(|(_, rest)| rest.split('"').next());
        let report = report.context("the page's script did not run")?;
        let passed = report.strip_prefix("passed ").map(String::from);
        passed.with_context(|| {
            format!("the page fails at {width} pixels, {scheme}: {report}\n{graph}")
        })
    };

    let example = workspace::root().join("examples/eight.dot");
    let mut path_step = String::new();
    for screen in SCREENS {
        path_step = drive(&fs::read_to_string(&example)?, 2, screen)?;
        ensure!(path_step != "0", "the example shows no augmenting path of round robin");
        GRAPHS.iter().try_for_each(|&(graph, trees)| drive(graph, trees, screen).map(drop))?;
    }
    println!("Each step of each chapter shows as it should, wide and narrow, in light and dark.");

    if let Some(picture) = &args.screenshot {
        explain(&example)?;
        let action = format!("--screenshot={}", std::path::absolute(picture)?.display());
        browse(&action, "light", &format!("#round-robin-{path_step}"))?;
    }
    Ok(())
}
