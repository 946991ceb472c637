//! Markdown tables. Rows are printed as they come, so an interrupted run keeps its results.

/// The cell of something that was not measured.
pub const NOTHING: &str = "–";

/// Starts a table whose first column is text and whose others are figures.
pub fn heading(title: &str, columns: &[&str]) {
    println!("### {title}\n");
    row(columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" | "));
}

/// Ends a table with a paragraph. Empty sentences are left out.
pub fn footer(sentences: &[&str]) {
    let sentences: Vec<&str> = sentences.iter().copied().filter(|text| !text.is_empty()).collect();
    println!("\n{}\n", sentences.join("\n"));
}

/// A time or ratio to three significant digits, or to the unit if it is larger.
pub fn figure(number: f64) -> String {
    let decimals = if number > 0.0 { (2.0 - number.log10().floor()).max(0.0) } else { 0.0 };
    format!("{number:.*}", decimals as usize)
}

/// A whole number with commas.
pub fn count(number: usize) -> String {
    let mut text = number.to_string();
    for place in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    text
}

/// A column of ratios. A graph on which a program gave no answer has none, and the summary says
/// how many graphs it covers.
#[derive(Default)]
pub struct Ratios {
    known: Vec<(f64, String)>,
    graphs: usize,
}

impl Ratios {
    /// Records `above / below` for a graph, and returns its cell.
    pub fn add(&mut self, graph: &str, above: Option<f64>, below: Option<f64>) -> String {
        self.graphs += 1;
        let Some(ratio) = above.zip(below).map(|(above, below)| above / below) else {
            return NOTHING.into();
        };
        self.known.push((ratio, graph.into()));
        figure(ratio)
    }

    /// A sentence with the geometric mean and both extremes; empty if there is no ratio.
    pub fn summary(&self, subject: &str) -> String {
        let mut known = self.known.clone();
        known.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (Some(least), Some(most)) = (known.first(), known.last()) else {
            return String::new();
        };
        let mean = known.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / known.len() as f64;
        let [least, most] = [least, most].map(|(ratio, on)| format!("{} on {on}", figure(*ratio)));
        format!(
            "{subject}: geometric mean {} over {} of {} graphs, least {least}, most {most}.",
            figure(mean.exp()),
            known.len(),
            self.graphs,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([0.012345, 7.0, 1234.6, 0.0].map(figure), ["0.0123", "7.00", "1235", "0"]);
        assert_eq!([0, 999, 1000, 2987676].map(count), ["0", "999", "1,000", "2,987,676"]);
    }

    #[test]
    fn a_summary_says_what_it_covers() {
        let mut ratios = Ratios::default();
        ratios.add("a", Some(16.0), Some(2.0));
        ratios.add("b", None, Some(1.0));
        ratios.add("c", Some(2.0), Some(1.0));
        assert_eq!(
            ratios.summary("Gain"),
            "Gain: geometric mean 4.00 over 2 of 3 graphs, least 2.00 on c, most 8.00 on a."
        );
    }
}
