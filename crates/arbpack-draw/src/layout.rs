//! Where the nodes of a picture go, with y growing upward.

use super::picture::Picture;
use arbpack_graph::Error;
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::Groups;

pub type Point = (f64, f64);

/// How many nodes the others keep their distances from.
const PIVOTS: usize = 150;
const ROUNDS: i32 = 40;

/// The file's positions if it has most of them, and else a layout that keeps distances.
pub fn positions(picture: &Picture) -> Result<Vec<Point>, Error> {
    let neighbours = Groups::build(picture.nodes.len(), |add| {
        for (one, other) in picture.lines.iter().map(|line| line.ends) {
            add.to(one as u32, other);
            add.to(other as u32, one);
        }
    })?;
    let given: Vec<_> = picture
        .nodes
        .iter()
        .map(|node| node.position.filter(|(x, y)| x.abs().max(y.abs()) < 1e100))
        .collect();
    let mut distinct: Vec<_> =
        given.iter().flatten().map(|(x, y)| (x.to_bits(), y.to_bits())).collect();
    distinct.sort_unstable();
    distinct.dedup();
    if distinct.len() > 1 && 2 * distinct.len() > given.len() {
        Ok(fill_in(&given, &neighbours))
    } else {
        by_stress(&neighbours)
    }
}

fn mean(points: impl Iterator<Item = Point>) -> Option<Point> {
    let (x, y, count) =
        points.fold((0.0, 0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1, sum.2 + 1.0));
    (count > 0.0).then(|| (x / count, y / count))
}

/// A point on a spiral that fills a disc evenly.
fn spiral(index: usize) -> Point {
    let (radius, angle) = ((index as f64 + 0.5).sqrt(), index as f64 * 2.399_963);
    (radius * angle.cos(), radius * angle.sin())
}

/// Puts each node without a position near the middle of its neighbours.
fn fill_in(given: &[Option<Point>], neighbours: &Groups<usize>) -> Vec<Point> {
    let centre = mean(given.iter().flatten().copied()).unwrap_or_default();
    let spread =
        given.iter().flatten().map(|(x, y)| (x - centre.0).hypot(y - centre.1)).fold(0.0, f64::max);
    let mut points: Vec<_> = given.iter().map(|point| point.unwrap_or(centre)).collect();
    for _ in 0..ROUNDS {
        for node in (0..given.len()).filter(|&node| given[node].is_none()) {
            let (x, y) = mean(neighbours.of(node as u32).iter().map(|&other| points[other]))
                .unwrap_or(centre);
            let aside = spiral(node % 7);
            points[node] = (x + aside.0 * spread / 100.0, y + aside.1 * spread / 100.0);
        }
    }
    points
}

/// Moves pairs of nodes toward their distance in the graph, by less in each round.
fn by_stress(neighbours: &Groups<usize>) -> Result<Vec<Point>, Error> {
    let count = neighbours.len();
    let mut search = BreadthFirst::new(count)?;
    let mut pairs: Vec<_> = (0..count)
        .flat_map(|node| neighbours.of(node as u32).iter().map(move |&other| (node, other, 1.0)))
        .collect();
    for pivot in (0..count).step_by(count.div_ceil(PIVOTS).max(1)) {
        let mut distances = vec![None; count];
        distances[pivot] = Some(0.0);
        search.clear();
        search.reach(pivot as u32);
        while let Some(node) = search.scan() {
            for &other in neighbours.of(node).iter().filter(|&&other| search.reach(other as u32)) {
                distances[other] = distances[node as usize].map(|distance| distance + 1.0);
            }
        }
        let apart = 2.0 * (count as f64).powf(0.3);
        pairs.extend(
            (0..count)
                .filter(|&node| node != pivot)
                .map(|node| (pivot, node, distances[node].unwrap_or(apart))),
        );
    }
    pairs.sort_by_key(|&(one, other, _)| {
        ((one * count + other) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    });
    let longest = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max);
    let mut points: Vec<_> = (0..count).map(spiral).collect();
    for round in 0..ROUNDS {
        let heat = longest
            * longest
            * (0.03 / (longest * longest)).powf(f64::from(round) / f64::from(ROUNDS - 1));
        for &(one, other, wanted) in &pairs {
            let (x, y) = (points[one].0 - points[other].0, points[one].1 - points[other].1);
            let length = x.hypot(y).max(1e-9);
            let share = (heat / (wanted * wanted)).min(1.0) * (length - wanted) / length / 2.0;
            points[one] = (points[one].0 - share * x, points[one].1 - share * y);
            points[other] = (points[other].0 + share * x, points[other].1 + share * y);
        }
    }
    // Turn the long axis level, to suit a screen.
    let centre = mean(points.iter().copied()).unwrap_or_default();
    let moments = points
        .iter()
        .map(|point| (point.0 - centre.0, point.1 - centre.1))
        .map(|(x, y)| (2.0 * x * y, x * x - y * y));
    let (sine, cosine) =
        mean(moments).map_or(0.0, |(mixed, excess)| mixed.atan2(excess) / 2.0).sin_cos();
    Ok(points.iter().map(|(x, y)| (x * cosine + y * sine, y * cosine - x * sine)).collect())
}
