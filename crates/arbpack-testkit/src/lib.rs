//! Seeded graph generators and slow oracles for the workspace's tests.
