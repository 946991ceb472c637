//! The comparison for connectivity augmentation.

pub fn run(_bench: &super::Bench) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
