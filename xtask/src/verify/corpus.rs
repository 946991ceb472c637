//! Not built yet.

pub fn check(_folder: &std::path::Path) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
