//! Checks of highly connected subgraphs.
