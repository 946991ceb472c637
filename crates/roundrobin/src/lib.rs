//! Edge connectivity by Gabow's round robin algorithm.
