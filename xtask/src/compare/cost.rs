//! The comparison for cheapest packings.

pub fn run(_bench: &super::Bench) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
