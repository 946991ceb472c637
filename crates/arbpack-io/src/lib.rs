//! Readers for the graph files that people have.
