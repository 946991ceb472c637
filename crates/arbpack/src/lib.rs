//! Edge-disjoint arborescences by Gabow's packing algorithm.
