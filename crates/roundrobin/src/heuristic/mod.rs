//! What only makes round robin faster. [`Method::Paper`](crate::Method::Paper) runs none of it.
//!
//! | Module | Spares |
//! |---|---|
//! | `head_start` | Most searches, by greedy joins and chains before the rounds |
//! | `rerouting` | Cyclic scans, by paths of free arcs |
//! | `seedlings` | The search of nearly all arcs that ends each tree |
//! | `locality` | Cache misses, by new numbers for a large mesh |
//! | `probe` | Long searches in rows of clusters, by telling the plan to contract |
//! | `warm_start` | The last search and the second orientation, where degrees tell enough |

pub(crate) mod head_start;
pub(crate) mod locality;
pub(crate) mod probe;
mod rerouting;
pub(crate) mod seedlings;
pub(crate) mod warm_start;
