//! The comparison for cuts and packings with capacities.

pub fn run(_bench: &super::Bench) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
