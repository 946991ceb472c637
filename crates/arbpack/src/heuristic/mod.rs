//! What only makes packing faster. [`Method::Paper`](crate::Method::Paper) runs none of it.
//!
//! | Module | Spares |
//! |---|---|
//! | `grow` | The exact packing, by growing all trees at once |
//! | `bundles` | A scan of each parallel edge for each tree |
//! | `euler_orientation` | The longest scans for spanning trees, by round robin |

pub(crate) mod bundles;
pub(crate) mod euler_orientation;
pub(crate) mod grow;
