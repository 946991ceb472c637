//! Checks of connectivity augmentation.
