//! What only makes packing faster. [`Method::Paper`](crate::Method::Paper) runs none of it.
//!
//! | Module | Spares |
//! |---|---|
//! | `grow` | The exact packing, by growing all trees at once |
//! | `euler_orientation` | The longest scans for spanning trees, by round robin |

pub(crate) mod euler_orientation;
pub(crate) mod grow;
