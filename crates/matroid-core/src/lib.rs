//! Matroids and matroid intersection, written to be read.
