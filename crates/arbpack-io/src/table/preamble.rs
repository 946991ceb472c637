//! The comments above a table, in which SNAP and KONECT state direction and size.

use crate::error::Result;
use crate::number::unsigned;
use crate::text::{Text, is_comment};

#[derive(Default)]
pub(super) struct Preamble {
    pub directed: Option<bool>,
    /// Whether the two columns number their vertices apart, as in KONECT's `bip` files.
    pub bipartite: bool,
    /// Whether rows add and remove edges, as in KONECT's `dynamic` files.
    pub dynamic: bool,
    /// The claimed counts, each with its line.
    pub edges: Option<(u64, u64)>,
    pub vertices: Option<(u64, u64)>,
    /// The delimiter that a line such as `sep=;` gives.
    pub delimiter: Option<char>,
    /// The last few comments with their lines. They may be a header, or edges.
    pub comments: Vec<(String, u64)>,
    konect: bool,
}

impl Preamble {
    /// Consumes the comments and blank lines at the start of `text`.
    pub fn read(text: &mut Text) -> Result<Self> {
        let mut preamble = Self::default();
        loop {
            text.fill_head()?;
            let Some(first) = text.buffered().lines().next().map(str::trim) else { break };
            let delimiter = match first.trim_matches('"').as_bytes() {
                [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark] => Some(char::from(*mark)),
                [b's', b'e', b'p', b'='] => Some('\t'),
                _ => None,
            };
            if !first.is_empty() && !is_comment(first) && delimiter.is_none() {
                break;
            }
            let Some((comment, line)) = text.next_line()? else { break };
            preamble.delimiter = preamble.delimiter.or(delimiter);
            if is_comment(comment) && comment.len() < 10_000 {
                preamble.note(comment.trim(), line);
            }
        }
        Ok(preamble)
    }

    fn note(&mut self, comment: &str, line: u64) {
        let lower = comment.trim_start_matches(['#', '%', '/']).to_lowercase();
        let words: Vec<_> = lower.split([' ', '\t', ':', ',']).filter(|w| !w.is_empty()).collect();
        let counts: Option<Vec<_>> = words.iter().map(|word| unsigned(word)).collect();
        let percent = comment.starts_with('%');
        match (words.as_slice(), counts.as_deref()) {
            ([kind @ ("sym" | "asym" | "bip"), ..], _) if percent && !self.konect => {
                (self.konect, self.bipartite) = (true, *kind == "bip");
                self.directed = Some(*kind == "asym");
                self.dynamic = words.get(1) == Some(&"dynamic");
            }
            (_, Some(&[edges, ref sides @ ..])) if self.konect && self.edges.is_none() => {
                self.edges = Some((edges, line));
                if let &[left, right] = sides {
                    let vertices = if self.bipartite { left.saturating_add(right) } else { left };
                    self.vertices = Some((vertices, line));
                }
            }
            (["directed", "false" | "no" | "0"], _) => self.directed = Some(false),
            ([kind @ ("directed" | "undirected"), rest @ ..], _)
                if rest.first().is_none_or(|next| is_graph_word(next)) =>
            {
                self.directed = self.directed.or(Some(*kind == "directed"));
            }
            (["nodes", vertices, "edges", edges, ..], _) => {
                self.vertices = unsigned(vertices).map(|count| (count, line));
                self.edges = unsigned(edges).map(|count| (count, line));
            }
            _ => {
                if self.comments.len() == 100 {
                    self.comments.remove(0);
                }
                self.comments.push((comment.to_owned(), line));
            }
        }
    }
}

fn is_graph_word(word: &str) -> bool {
    let stems = ["graph", "multigraph", "network", "edge", "weighted", "unweighted", "true", "yes"];
    stems.iter().any(|stem| word.starts_with(stem))
}
