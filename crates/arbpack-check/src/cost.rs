//! Checks of cheapest packings.
