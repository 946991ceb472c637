//! Checks of the list of all minimum cuts.
