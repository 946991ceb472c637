//! Checks of packings of undirected spanning trees.
