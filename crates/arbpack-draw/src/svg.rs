//! A picture that needs no other program. Lines between the same two nodes bow apart.

use super::layout::{self, Point};
use super::picture::{Colour, Line, Picture};
use std::collections::HashMap;
use std::io::{self, Write};

/// The most nodes that are worth drawing.
pub const MOST_VERTICES: usize = 10_000;
/// The most lines that are worth drawing.
pub const MOST_EDGES: usize = 100_000;
/// With more nodes than this, a name shows only when the pointer is over its node.
const MOST_LABELS: usize = 250;
const MOST_IN_LEGEND: usize = 16;
const MARGIN: f64 = 70.0;

/// User's text as the content of an element.
pub fn text(text: &str) -> String {
    let shown = arbpack_io::escape(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    html_escape::encode_quoted_attribute(&shown).into_owned()
}

fn shortened(label: &str, most: usize) -> String {
    label.char_indices().nth(most).map_or(label.into(), |(end, _)| format!("{}…", &label[..end]))
}

/// Writes `picture`.
///
/// # Errors
/// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a line ends at no node.
pub fn write(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    picture.check()?;
    let count = picture.nodes.len() as f64;
    let (side, radius) =
        ((120.0 * count.sqrt()).clamp(520.0, 1800.0), (45.0 / count.sqrt()).clamp(2.5, 11.0));
    let points = layout::positions(picture).map_err(io::Error::other)?;
    let range = |axis: fn(&Point) -> f64| {
        let least = points.iter().map(axis).reduce(f64::min).unwrap_or(0.0);
        (least, points.iter().map(axis).fold(least, f64::max) - least)
    };
    let ((left, wide), (bottom, high)) = (range(|point| point.0), range(|point| point.1));
    let zoom = side / wide.max(high).max(1e-100);
    let legend = &picture.legend[..picture.legend.len().min(MOST_IN_LEGEND)];
    let top =
        if picture.title.is_empty() { 40.0 } else { 70.0 + 20.0 * legend.len().div_ceil(4) as f64 };
    let (width, height) = (side + 2.0 * MARGIN, top + high * zoom + 40.0);
    let place = |&(x, y): &Point| {
        (width / 2.0 + (x - left - wide / 2.0) * zoom, top + (high - (y - bottom)) * zoom)
    };
    let points: Vec<Point> = points.iter().map(place).collect();

    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height:.0}" font-family="sans-serif" font-size="12" role="img">"#
    )?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(
        out,
        r#"<text x="16" y="26" font-size="16">{}</text>"#,
        text(&shortened(&picture.title, width as usize / 9))
    )?;
    for (index, (colour, meaning)) in legend.iter().enumerate() {
        let (x, y) = (16.0 + (index % 4) as f64 * (width - 32.0) / 4.0, 40 + 20 * (index / 4));
        write!(out, r#"<rect x="{x:.0}" y="{y}" width="12" height="12" fill="{colour}"/>"#)?;
        writeln!(out, r#"<text x="{:.0}" y="{}">{}</text>"#, x + 17.0, y + 10, text(meaning))?;
    }
    let pair = |line: &Line| (line.ends.0.min(line.ends.1), line.ends.0.max(line.ends.1));
    let mut bundles: HashMap<_, (f64, f64)> = HashMap::new();
    picture.lines.iter().for_each(|line| bundles.entry(pair(line)).or_default().0 += 1.0);
    for line in &picture.lines {
        let (all, drawn) = bundles.entry(pair(line)).or_default();
        let bow = (*drawn - (*all - 1.0) / 2.0) * (2.6 * radius).min(140.0 / *all);
        *drawn += 1.0;
        let bow = if line.ends == pair(line) { bow } else { -bow };
        write_line(out, line, (points[line.ends.0], points[line.ends.1]), bow, radius)?;
    }
    for (node, (x, y)) in picture.nodes.iter().zip(&points) {
        let (fill, outline) = (
            node.fill.map_or("white".into(), |fill| fill.to_string()),
            if node.is_root { 4.0 } else { 1.2 },
        );
        write!(
            out,
            r##"<circle class="node" cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}" stroke="#222" stroke-width="{outline}">"##
        )?;
        writeln!(out, "<title>{}</title></circle>", text(&node.label))?;
    }
    writeln!(
        out,
        r#"<g text-anchor="middle" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke">"#
    )?;
    for (node, (x, y)) in picture.nodes.iter().zip(&points).filter(|_| points.len() <= MOST_LABELS)
    {
        writeln!(
            out,
            r#"<text class="name" x="{x:.1}" y="{:.1}">{}</text>"#,
            y - radius - 5.0,
            text(&shortened(&node.label, 40))
        )?;
    }
    writeln!(out, "</g>\n</svg>")
}

/// The empty text at its middle is for the page of `explain` to fill.
fn write_line(
    out: &mut dyn Write,
    line: &Line,
    (from, to): (Point, Point),
    bow: f64,
    radius: f64,
) -> io::Result<()> {
    let toward = |start: Point, end: Point| {
        let length = (end.0 - start.0).hypot(end.1 - start.1).max(1e-9);
        ((end.0 - start.0) / length, (end.1 - start.1) / length)
    };
    let moved = |point: Point, way: Point, by: f64| (point.0 + way.0 * by, point.1 + way.1 * by);
    let show = |(x, y): Point| format!("{x:.1},{y:.1}");
    let (middle, along) = (((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0), toward(from, to));
    let [tag, control] = [bow / 2.0, bow].map(|by| moved(middle, (-along.1, along.0), by));
    let (back, head) = (toward(to, control), if line.arrow { 4.0 + 0.8 * radius } else { 0.0 });
    let (tip, end) = (moved(to, back, radius), moved(to, back, radius + head));
    let (colour, width) =
        line.colour.map_or((Colour(0xc4c4c4), 1.0), |colour| (colour, 1.0 + radius / 5.0));
    let dashes = if line.dashed { r#" stroke-dasharray="7 4""# } else { "" };
    write!(out, r#"<g class="line" color="{colour}" fill="currentColor">"#)?;
    let way = format!("M{} Q{} {}", show(from), show(control), show(end));
    write!(
        out,
        r#"<path d="{way}" fill="none" stroke="currentColor" stroke-width="{width:.1}"{dashes}/>"#
    )?;
    if line.arrow {
        let [one, other] = [0.4, -0.4].map(|by| show(moved(end, (-back.1, back.0), by * head)));
        write!(out, r#"<polygon points="{} {one} {other}"/>"#, show(tip))?;
    }
    writeln!(out, r#"<text x="{:.0}" y="{:.0}"/></g>"#, tag.0, tag.1 + 4.0)
}
