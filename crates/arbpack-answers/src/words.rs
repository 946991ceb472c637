//! Small pieces of sentences.

/// `count` and a noun that forms its plural with an s, or is "vertex".
pub fn counted(count: impl ToString, noun: &str) -> String {
    match (count.to_string().as_str(), noun) {
        ("1", _) => format!("1 {noun}"),
        (count, "vertex") => format!("{count} vertices"),
        (count, _) => format!("{count} {noun}s"),
    }
}
