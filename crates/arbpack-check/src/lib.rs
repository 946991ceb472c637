//! Independent checkers for cuts, packings and their proofs.
