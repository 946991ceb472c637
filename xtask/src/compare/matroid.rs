//! The comparison for the generic matroid intersection.

pub fn run(_bench: &super::Bench) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
