//! The tests of the public interface.

mod algorithms;
mod bad_input;
mod events;
mod matroids;
mod random;
