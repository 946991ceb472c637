//! Where the nodes of a picture go.

mod given;
mod stress;

use crate::picture::Picture;
use arbpack_graph::Error;
use arbpack_graph::sets::Groups;
use std::io;

pub type Point = (f64, f64);

/// Points from (0, 0) at the top left to `size`, whose longer side is 1 unless all are one point.
pub struct Layout {
    pub points: Vec<Point>,
    pub size: Point,
    /// On a map, how many nodes had no position.
    guessed: usize,
}

impl Layout {
    /// The picture's positions if it has most of them, and else a layout that keeps distances.
    pub fn of(picture: &Picture) -> io::Result<Self> {
        let around = neighbours(picture).map_err(io::Error::other)?;
        let (points, guessed) =
            given::positions(picture, &around).unwrap_or_else(|| (stress::positions(&around), 0));
        let ((left, bottom), (wide, high)) = bounds(points.iter().copied());
        let side = wide.max(high).max(f64::MIN_POSITIVE);
        let place = |(x, y): Point| ((x - left) / side, (high - (y - bottom)) / side);
        let points = points.into_iter().map(place).collect();
        Ok(Self { points, size: (wide / side, high / side), guessed })
    }

    /// What the reader of a map must know.
    pub fn note(&self) -> Option<String> {
        match self.guessed {
            0 => None,
            1 => Some("1 vertex has no coordinates, and is drawn near its neighbours.".into()),
            many => Some(format!(
                "{many} vertices have no coordinates, and are drawn near their neighbours."
            )),
        }
    }
}

/// The other end of each line at each node.
pub fn neighbours(picture: &Picture) -> Result<Groups<u32>, Error> {
    Groups::build(picture.nodes.len(), |add| {
        for (one, other) in
            picture.lines.iter().map(|line| line.ends).filter(|ends| ends.0 != ends.1)
        {
            add.to(one as u32, other as u32);
            add.to(other as u32, one as u32);
        }
    })
}

/// The least corner and the size of the box around some points.
pub fn bounds(mut points: impl Iterator<Item = Point>) -> (Point, Point) {
    let first = points.next().unwrap_or_default();
    let (least, most) = points.fold((first, first), |(least, most), (x, y)| {
        ((least.0.min(x), least.1.min(y)), (most.0.max(x), most.1.max(y)))
    });
    (least, (most.0 - least.0, most.1 - least.1))
}

pub fn mean(points: impl Iterator<Item = Point>) -> Option<Point> {
    let (x, y, count) =
        points.fold((0.0, 0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1, sum.2 + 1.0));
    (count > 0.0).then(|| (x / count, y / count))
}

pub fn distance(one: Point, other: Point) -> f64 {
    ((one.0 - other.0).powi(2) + (one.1 - other.1).powi(2)).sqrt()
}

pub fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// A number that looks random, and is the same in every run.
pub fn scramble(number: u64) -> u64 {
    let step = |value: u64| (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    step(step(step(number.wrapping_add(1))))
}

/// A point on a spiral that fills a disc evenly.
fn spiral(index: usize) -> Point {
    let (radius, angle) = ((index as f64 + 0.5).sqrt(), index as f64 * 2.399_963);
    (radius * angle.cos(), radius * angle.sin())
}
