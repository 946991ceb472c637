//! Time against size as an SVG picture, with both axes logarithmic.

use super::table;

/// One family's measurements, as (edges, seconds).
pub struct Curve {
    pub name: &'static str,
    pub points: Vec<(f64, f64)>,
}

pub struct Panel {
    pub title: &'static str,
    pub curves: Vec<Curve>,
}

/// The side of a panel's square of axes, and the room round it.
const SIDE: f64 = 320.0;
const LEFT: f64 = 70.0;
const TOP: f64 = 40.0;
const WIDTH: f64 = LEFT + SIDE + 130.0;
const HEIGHT: f64 = TOP + SIDE + 55.0;

/// Colours that stay apart for colour-blind readers. Later curves repeat them, dashed.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000"];

/// The panels side by side. One without points is left out.
pub fn svg(panels: &[Panel]) -> String {
    let drawn: Vec<String> = panels.iter().filter_map(draw).collect();
    let width = WIDTH * drawn.len() as f64;
    let mut picture = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{HEIGHT}' \
         viewBox='0 0 {width} {HEIGHT}' font-family='sans-serif' font-size='12'>\n\
         <title>Seconds to solve against the number of edges</title>\n\
         <rect width='100%' height='100%' fill='white'/>\n"
    );
    for (place, panel) in drawn.iter().enumerate() {
        let left = LEFT + WIDTH * place as f64;
        picture += &format!("<g transform='translate({left} {TOP})'>\n{panel}</g>\n");
    }
    picture + "</svg>\n"
}

/// The powers of ten that an axis spans.
struct Axis {
    low: i32,
    high: i32,
}

impl Axis {
    fn spanning(values: impl Iterator<Item = f64>) -> Option<Self> {
        let powers: Vec<i32> = values.map(|value| value.log10().floor() as i32).collect();
        Some(Self { low: *powers.iter().min()?, high: powers.iter().max()? + 1 })
    }

    fn offset(&self, value: f64) -> f64 {
        SIDE * (value.log10() - f64::from(self.low)) / f64::from(self.high - self.low)
    }

    /// Each power of ten with its label.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        (self.low..=self.high).map(|power| {
            let value = 10f64.powi(power);
            let decimals = power.unsigned_abs() as usize;
            let label = if power < 0 {
                format!("{value:.decimals$}")
            } else {
                table::count(value as usize)
            };
            (self.offset(value), label)
        })
    }
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{words}</text>\n")
}

fn draw(panel: &Panel) -> Option<String> {
    let points = || panel.curves.iter().flat_map(|curve| &curve.points);
    let edges = Axis::spanning(points().map(|point| point.0))?;
    let seconds = Axis::spanning(points().map(|point| point.1))?;
    let middle = SIDE / 2.0;
    let mut out =
        format!("<g font-weight='bold'>{}</g>", text(middle, -16.0, "middle", panel.title));
    out += &text(middle, SIDE + 40.0, "middle", "edges");
    out += &format!("<g transform='rotate(-90)'>{}</g>", text(-middle, -50.0, "middle", "seconds"));
    for (x, label) in edges.ticks() {
        out += &format!("<path d='M{x:.1} 0V{SIDE}' stroke='#ddd'/>\n");
        out += &text(x, SIDE + 18.0, "middle", &label);
    }
    for (up, label) in seconds.ticks() {
        out += &format!("<path d='M0 {:.1}H{SIDE}' stroke='#ddd'/>\n", SIDE - up);
        out += &text(-6.0, SIDE - up + 4.0, "end", &label);
    }
    for (place, curve) in panel.curves.iter().enumerate() {
        let colour = COLOURS[place % COLOURS.len()];
        let dashes = if place < COLOURS.len() { "none" } else { "5 3" };
        let stroke = format!("fill='none' stroke='{colour}' stroke-dasharray='{dashes}'");
        let mut corners = String::new();
        for &(size, time) in &curve.points {
            let (x, y) = (edges.offset(size), SIDE - seconds.offset(time));
            corners += &format!("{x:.1},{y:.1} ");
            out += &format!("<circle cx='{x:.1}' cy='{y:.1}' r='2.5' fill='{colour}'/>\n");
        }
        out += &format!("<polyline points='{corners}' {stroke} stroke-width='1.5'/>\n");
        let (x, y) = (SIDE + 12.0, 8.0 + 18.0 * place as f64);
        out += &format!("<path d='M{x} {y}h21' {stroke} stroke-width='2'/>\n");
        out += &text(x + 26.0, y + 4.0, "start", curve.name);
    }
    Some(out)
}
