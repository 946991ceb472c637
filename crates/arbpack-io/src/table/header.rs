//! What the words in a header row mean.

/// Words for the two ends of an edge that hardly ever name two adjacent vertices.
const TAILS: &[&str] = &[
    "source", "src", "from", "tail", "origin", "orig", "start", "sender", "parent", "von", "quelle",
];
const HEADS: &[&str] = &[
    "target",
    "tgt",
    "trg",
    "dst",
    "dest",
    "destination",
    "to",
    "head",
    "end",
    "receiver",
    "recipient",
    "child",
    "sink",
    "nach",
    "ziel",
];
/// Words for columns that hold no vertex.
const OTHERS: &[&str] = &[
    "",
    "#",
    "id",
    "index",
    "no",
    "nr",
    "key",
    "edge",
    "edge id",
    "link",
    "link id",
    "unnamed 0",
    "weight",
    "capacity",
    "cost",
    "value",
    "length",
    "distance",
    "type",
    "label",
    "time",
    "timestamp",
    "date",
];

/// The words of a name in lower case: `FromNodeId` and `from_node_id` give `from`, `node`, `id`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut before = ' ';
    for c in name.chars().take(100) {
        let starts_word = (c.is_uppercase() && before.is_lowercase())
            || (c.is_ascii_digit() && before.is_alphabetic());
        if starts_word {
            spaced.push(' ');
        }
        if c.is_alphanumeric() {
            spaced.extend(c.to_lowercase())
        } else {
            spaced.push(' ')
        }
        before = c;
    }
    let joined = |word: &str| {
        let stem = ["nodeid", "node", "id"].iter().find_map(|ending| word.strip_suffix(ending));
        let stem = stem.filter(|stem| TAILS.contains(stem) || HEADS.contains(stem));
        let parts = stem.map_or([word, ""], |stem| [stem, &word[stem.len()..]]);
        parts.into_iter().filter(|part| !part.is_empty()).map(str::to_owned).collect::<Vec<_>>()
    };
    spaced.split_whitespace().flat_map(joined).collect()
}

/// The columns of tail and head, where two names differ only in a word for each: `Source` and
/// `Target`, `from_city` and `to_city`. The shortest pair wins, then the most usual words.
pub(super) fn named_ends<'a>(names: impl Iterator<Item = &'a str>) -> Option<(usize, usize)> {
    let names: Vec<_> = names.take(500).map(words).collect();
    let with_word_of = |list: &[&str]| {
        let mut found = Vec::new();
        for (column, name) in names.iter().enumerate() {
            for (at, word) in name.iter().enumerate() {
                if let Some(rank) = list.iter().position(|known| known == word) {
                    found.push(([&name[..at], &name[at + 1..]].concat(), rank, column));
                }
            }
        }
        found.truncate(50);
        found
    };
    let (tails, heads) = (with_word_of(TAILS), with_word_of(HEADS));
    let pairs = tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head)));
    let is_time = |rest: &[String]| rest.iter().any(|w| ["time", "date", "year"].contains(&&**w));
    let pairs =
        pairs.filter(|(tail, head)| tail.0 == head.0 && tail.2 != head.2 && !is_time(&tail.0));
    // Beside other ends, `start` and `end` are times.
    let is_span = |rank: usize| TAILS[rank] == "start";
    let best = pairs.min_by_key(|(tail, head)| (is_span(tail.1), tail.0.len(), tail.1 + head.1));
    best.map(|(tail, head)| (tail.2, head.2))
}

/// The columns of a pair such as `node1` and `node2`, `Site A` and `Site B`, or `u` and `v`. These
/// name vertices as well as columns, so they alone make no header.
pub(super) fn paired_ends<'a>(names: impl Iterator<Item = &'a str>) -> Option<(usize, usize)> {
    const ENDINGS: [(&str, &str); 5] = [("1", "2"), ("a", "b"), ("a", "z"), ("u", "v"), ("i", "j")];
    let names: Vec<_> = names.take(100).map(words).collect();
    names.iter().enumerate().find_map(|(tail, name)| {
        let (last, stem) = name.split_last()?;
        let partner = |other: &Vec<String>| {
            other
                .split_last()
                .is_some_and(|(end, start)| start == stem && ENDINGS.contains(&(last, end)))
        };
        Some((tail, names.iter().position(partner)?))
    })
}

/// A name without its last word, as the two of [`paired_ends`] share it.
pub(super) fn stem(name: &str) -> String {
    words(name).split_last().map_or(String::new(), |(_, stem)| stem.join(" "))
}

pub(super) fn holds_no_vertex(name: &str) -> bool {
    OTHERS.contains(&words(name).join(" ").as_str())
}

/// Whether a column of this name may state the direction of each edge.
pub(super) fn states_direction(name: &str) -> bool {
    ["type", "edge type", "direction", "directed"].contains(&words(name).join(" ").as_str())
}

/// Whether `value` in such a column says directed or undirected.
pub(super) fn direction(column: &str, value: &str) -> Option<bool> {
    let is = |words: &[&str]| words.iter().any(|word| value.eq_ignore_ascii_case(word));
    let boolean = column.eq_ignore_ascii_case("directed");
    if is(&["directed"]) || boolean && is(&["true", "yes", "1"]) {
        Some(true)
    } else if is(&["undirected", "mutual"]) || boolean && is(&["false", "no", "0"]) {
        Some(false)
    } else {
        None
    }
}
