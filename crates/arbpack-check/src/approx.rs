//! Checks of approximate connectivity.
