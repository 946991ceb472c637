//! A picture that needs no other program. No two of its labels overlap: those that find no room are left out.

mod labels;
mod marks;
mod panel;
mod phrase;

pub use phrase::text;

use crate::layout::Layout;
use crate::picture::{Key, Picture};
use crate::scene::Scene;
use marks::INK;
use panel::{Panel, Window};
use phrase::{FONTS, Phrase};
use std::collections::btree_map::{BTreeMap, Entry};
use std::io::{self, Write};

const MOST_PANELS: usize = 24;
/// Panels are left out once those before them have this many lines.
const MOST_LINES: usize = 200_000;
const MOST_IN_LEGEND: usize = 20;
const PADDING: f64 = 20.0;
const WIDEST: f64 = 1200.0;
const QUIET: &str = r##" fill="#59636e""##;

/// Writes `picture`, with its nodes and its lines in their own order.
///
/// # Errors
/// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a line ends at no node.
pub fn write(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    picture.check()?;
    let layout = Layout::of(picture)?;
    let width = natural_width(&layout);
    let mut sheet = Paper::new(width);
    sheet.paragraph(Phrase::new(&picture.title, 19.0, true), "")?;
    sheet.legend(&picture.legend)?;
    let window = whole(&layout, width, 0.85 * width);
    sheet.panel(PADDING, picture, &layout, window, None)?;
    sheet.down += window.size.1;
    sheet.finish(out, &picture.title)
}

/// Writes the panels of `scene`, of which those of one sheet share its layout.
///
/// A network too large to draw is contracted. A cut or a crowd that is lost in a single panel gets a close-up.
///
/// # Errors
/// Those of `out`, and [`io::ErrorKind::InvalidInput`] if a position in the scene is out of range.
pub fn write_scene(out: &mut dyn Write, mut scene: Scene) -> io::Result<()> {
    scene.routing = None;
    scene.make_drawable()?;
    let wanted = if scene.panels.is_empty() { &[scene.opening][..] } else { &scene.panels };
    let (mut layouts, mut panels, mut lines) = (BTreeMap::new(), Vec::new(), 0);
    for view in wanted.iter().take(MOST_PANELS).map(|&view| &scene.views[view]) {
        if lines > MOST_LINES {
            break;
        }
        if let Entry::Vacant(entry) = layouts.entry(view.sheet) {
            entry.insert(Layout::of(&scene.sheets[view.sheet].picture)?);
        }
        let picture = scene.flatten(view);
        lines += picture.lines.len();
        panels.push((view, picture));
    }
    let mut notes = scene.notes.clone();
    notes.extend(layouts.values().filter_map(Layout::note));
    if panels.len() < wanted.len() {
        notes.push(format!("These are the first {} of {} pictures.", panels.len(), wanted.len()));
    }

    let first = &layouts[&panels[0].0.sheet];
    let columns = columns(panels.len(), first, layouts.len() > 1);
    let width = if columns > 1 { WIDEST } else { natural_width(first).max(760.0) };
    let each = (width - PADDING * (columns - 1) as f64) / columns as f64;
    let mut paper = Paper::new(width);
    paper.paragraph(Phrase::new(&scene.title, 19.0, true), "")?;
    if let [(view, _)] = &panels[..] {
        paper.paragraph(Phrase::new(&view.caption, 14.0, false), "")?;
    }
    let mut keys: Vec<Key> = Vec::new();
    for key in panels.iter().flat_map(|(_, picture)| &picture.legend) {
        let is_heading = panels.len() > 1
            && panels.iter().any(|(view, _)| view.name.eq_ignore_ascii_case(&key.meaning));
        if !is_heading && keys.iter().take(MOST_IN_LEGEND).all(|other| other.meaning != key.meaning)
        {
            keys.push(key.clone());
        }
    }
    paper.legend(&keys)?;
    if let [(_, picture)] = &panels[..] {
        paper.with_close_up(picture, first)?;
    } else {
        for row in panels.chunks(columns) {
            let (top, mut high) = (paper.down + 10.0, 0.0_f64);
            for (column, (view, picture)) in row.iter().enumerate() {
                let (left, layout) =
                    (PADDING + column as f64 * (each + PADDING), &layouts[&view.sheet]);
                paper.down = top;
                paper.heading(left, each, &view.name, &view.caption)?;
                let window =
                    whole(layout, each, if columns > 1 { 1.15 * each } else { 0.55 * each });
                paper.panel(left, picture, layout, window, None)?;
                high = high.max(window.size.1);
            }
            paper.down += high;
        }
    }
    for line in notes.iter().chain([&scene.subtitle]) {
        paper.paragraph(Phrase::new(line, 11.0, false), QUIET)?;
    }
    paper.finish(out, &scene.title)
}

/// The width that gives the nodes room.
fn natural_width(layout: &Layout) -> f64 {
    let stretch = (layout.size.0 / layout.size.1.max(0.2)).clamp(0.7, 3.0).sqrt();
    (100.0 * (layout.points.len() as f64).sqrt() * stretch).clamp(620.0, WIDEST).round()
}

/// Few enough that each panel can be read, and so many that the rows are full.
fn columns(panels: usize, layout: &Layout, has_other_sheets: bool) -> usize {
    let is_flat = layout.size.0 > 2.0 * layout.size.1;
    match panels {
        1 => 1,
        2 if has_other_sheets && layout.points.len() > 60 => 1,
        2..=3 if is_flat => 1,
        _ if is_flat => 2,
        2 | 4 => 2,
        3 | 5..=9 => 3,
        _ => 4,
    }
}

/// A window of this width on all of a layout.
fn whole(layout: &Layout, width: f64, highest: f64) -> Window {
    let (margin, size) = (Window::MARGIN, layout.size);
    let height = 2.0 * margin.1 + (width - 2.0 * margin.0) * size.1 / size.0.max(1e-9);
    Window::around(((0.0, 0.0), size), (width, height.clamp(120.0, highest).round()))
}

/// A document that grows downward.
struct Paper {
    body: Vec<u8>,
    /// Without the padding.
    width: f64,
    down: f64,
}

impl Paper {
    fn new(width: f64) -> Self {
        Self { body: Vec::new(), width, down: 14.0 }
    }

    fn paragraph(&mut self, phrase: Phrase, more: &str) -> io::Result<()> {
        for line in phrase.wrapped(self.width, 3) {
            line.write(&mut self.body, (PADDING, self.down + 0.75 * line.size), more)?;
            self.down += 1.5 * line.size;
        }
        Ok(())
    }

    fn heading(&mut self, left: f64, width: f64, name: &str, caption: &str) -> io::Result<()> {
        let top = self.down;
        writeln!(self.body, r##"<path d="M{left:.1},{top:.1} h{width:.1}" stroke="#d1d9e0"/>"##)?;
        Phrase::new(name, 14.0, true).within(width).write(
            &mut self.body,
            (left, top + 16.0),
            "",
        )?;
        Phrase::new(caption, 12.0, false).within(width).write(
            &mut self.body,
            (left, top + 34.0),
            QUIET,
        )?;
        self.down += 44.0;
        Ok(())
    }

    fn legend(&mut self, keys: &[Key]) -> io::Result<()> {
        let mut left = 0.0;
        for key in keys.iter().take(MOST_IN_LEGEND) {
            let phrase = Phrase::new(&key.meaning, 12.0, false).within(self.width / 2.0);
            let sample = marks::sample_width(key) + 8.0;
            if left + sample + phrase.width() > self.width {
                (left, self.down) = (0.0, self.down + 20.0);
            }
            marks::write_sample(&mut self.body, key, (PADDING + left + 2.0, self.down + 14.0))?;
            phrase.write(&mut self.body, (PADDING + left + sample + 2.0, self.down + 14.0), "")?;
            left += sample + phrase.width() + 20.0;
        }
        self.down += if keys.is_empty() { 0.0 } else { 26.0 };
        let more = keys.len().saturating_sub(MOST_IN_LEGEND);
        let more =
            if more > 0 { format!("The legend leaves out {more} more.") } else { String::new() };
        self.paragraph(Phrase::new(&more, 11.0, false), QUIET)
    }

    fn panel(
        &mut self,
        left: f64,
        picture: &Picture,
        layout: &Layout,
        window: Window,
        outlined: Option<&Window>,
    ) -> io::Result<()> {
        writeln!(
            self.body,
            r#"<g class="panel" transform="translate({left:.0} {:.0})">"#,
            self.down
        )?;
        outlined.into_iter().try_for_each(|closer| window.write_outline(&mut self.body, closer))?;
        Panel::new(picture, layout, window).write(&mut self.body)?;
        writeln!(self.body, "</g>")
    }

    fn with_close_up(&mut self, picture: &Picture, layout: &Layout) -> io::Result<()> {
        let window = whole(layout, self.width, 0.7 * self.width);
        let closer = window.closer(picture, layout);
        self.panel(PADDING, picture, layout, window, closer.as_ref())?;
        self.down += window.size.1;
        if let Some(closer) = closer {
            self.heading(PADDING, self.width, "Close-up", "The dashed frame above, enlarged.")?;
            // An inner picture clips the lines that leave it.
            let ((wide, high), top) = (closer.size, self.down);
            writeln!(
                self.body,
                r#"<svg class="close-up" x="{PADDING}" y="{top:.0}" width="{wide}" height="{high}">"#
            )?;
            Panel::new(picture, layout, closer).write(&mut self.body)?;
            writeln!(self.body, "</svg>")?;
            self.down += high + 8.0;
        }
        Ok(())
    }

    fn finish(self, out: &mut dyn Write, title: &str) -> io::Result<()> {
        let (width, height) = (self.width + 2.0 * PADDING, self.down + 12.0);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height:.0}" font-family="{FONTS}" font-size="12" fill="{INK}" role="img" aria-label="{}">"#,
            text(title)
        )?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        out.write_all(&self.body)?;
        writeln!(out, "</svg>")
    }
}
