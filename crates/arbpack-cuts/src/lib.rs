//! All minimum cuts, augmentation, approximation and clusters.
