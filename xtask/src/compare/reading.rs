//! The comparison for reading graph files.

pub fn run(_bench: &super::Bench) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
