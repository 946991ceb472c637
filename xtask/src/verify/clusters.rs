//! Not built yet.

pub fn case(_seed: u64, _size: usize) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
