//! The count against a separate program's, and the searches against trying every row.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::point::{Point, TIE, points};
use super::{chord, count, farthest_rows};
use crate::load::Instant;
use crate::stress::Tensor;

/// The rows of a reference table, each cut into its cells, with the header first.
fn table(folder: &str, name: &str) -> Vec<Vec<String>> {
    let path = format!("{}/fixtures/reference/counting/{folder}/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| line.split(',').map(String::from).collect()).collect()
}

fn tensor(cells: &[String]) -> Tensor {
    Tensor::new(std::array::from_fn(|component| cells[component].parse().unwrap()))
}

fn uniaxial(stress: f64) -> Tensor {
    Tensor::new([stress, 0.0, 0.0, 0.0, 0.0, 0.0])
}

/// Random rows in so many dimensions; with few `levels`, many repeat and tie.
fn random(seed: u64, rows: usize, dimensions: usize, levels: u32) -> Vec<Tensor> {
    let mut source = Pcg64::seed_from_u64(seed);
    let mut component =
        |axis: usize| if axis < dimensions { f64::from(source.random_range(0..levels)) - 1.0 } else { 0.0 };
    (0..rows).map(|_| Tensor::new(std::array::from_fn(&mut component))).collect()
}

fn circle(rows: usize) -> Vec<Tensor> {
    let at = |angle: f64| Tensor::new([0.0, 0.0, 0.0, angle.cos(), angle.sin(), 0.0]);
    (0..rows).map(|row| at(row as f64 * std::f64::consts::TAU / rows as f64)).collect()
}

#[test]
fn every_half_of_the_reference_histories() {
    for (folder, gate) in [("astm", 0.02), ("one_cycle", 0.02), ("two_frequencies", 0.02), ("random", 0.3)] {
        let [units, loads, halves] = ["stress", "loads", "half_cycles"].map(|name| table(folder, name));
        for expected in halves[1..].chunk_by(|a, b| a[0] == b[0]) {
            let node = &expected[0][0];
            let unit = |case: &str| {
                let row = units.iter().find(|row| row[0] == case && row[1] == *node);
                row.map_or(Tensor::ZERO, |row| tensor(&row[2..]))
            };
            let stress = |row: &Vec<String>| {
                let terms = loads[0].iter().zip(row).skip(1);
                terms.fold(unit("preload"), |sum, (case, weight)| {
                    sum + unit(case) * weight.parse::<f64>().unwrap()
                })
            };
            let stresses: Vec<_> = loads[1..].iter().map(stress).collect();
            let found = count(&stresses, gate);
            assert_eq!(found.len(), expected.len(), "{folder}, node {node}");
            for (half, row) in found.iter().zip(expected) {
                assert_eq!(half.is_main, row[1] == "1");
                for (end, cells) in half.ends.iter().zip([&row[3..], &row[9..]]) {
                    let error = (end.stress(&stresses) - tensor(cells)).largest_component();
                    assert!(error < 1e-3, "{folder}: {half:?} is not {row:?}");
                }
            }
        }
    }
}

#[test]
fn the_longest_chord_is_that_of_all_pairs() {
    let clouds = [(1, 1, 1000), (2, 2, 1000), (3, 6, 1000), (4, 3, 3), (5, 6, 2)];
    let clouds = clouds.map(|(seed, dimensions, levels)| random(seed, 200, dimensions, levels));
    for stresses in clouds.into_iter().chain([circle(200), circle(201)]) {
        let points = points(&stresses);
        let reach = |from: &Point| points.iter().map(|&to| (to - *from).length()).fold(0.0, f64::max);
        let reaches: Vec<_> = points.iter().map(reach).collect();
        let length = reaches.iter().copied().fold(0.0, f64::max);
        let mut ends = (0..points.len()).filter(|&row| reaches[row] >= length * (1.0 - TIE));
        let size = ends.clone().map(|row| points[row].length()).fold(0.0, f64::max);
        let start = ends.find(|&row| points[row].length() >= size - TIE * length).unwrap();

        let found = chord::longest(&points);
        assert!((found.0 / length - 1.0).abs() < 1e-12);
        assert_eq!(found.1, start);
    }
}

#[test]
fn the_farthest_rows_are_those_of_a_plain_search() {
    for stresses in [random(6, 400, 2, 1000), random(7, 400, 6, 1000), random(8, 400, 2, 4)] {
        let points = points(&stresses);
        let mut gaps = vec![f64::INFINITY; points.len()];
        let mut expected = vec![17];
        while expected.len() <= 60 {
            let taken = points[expected[expected.len() - 1]];
            gaps.iter_mut().zip(&points).for_each(|(gap, &point)| *gap = gap.min((point - taken).square()));
            let row = (0..gaps.len()).min_by(|&a, &b| gaps[b].total_cmp(&gaps[a])).unwrap();
            if gaps[row] == 0.0 {
                break;
            }
            expected.push(row);
        }
        for lanes in crate::stress::LaneSet::every_width() {
            assert_eq!(farthest_rows(&stresses, &[Instant::at(17)], 60, lanes), expected[1..]);
        }
    }
}

#[test]
fn a_ring_down_deeper_than_the_stack_is_searched_has_a_cycle_for_each_swing() {
    let swing = |size: u32| [f64::from(size), -f64::from(size)].map(uniaxial);
    let stresses: Vec<_> = (1..=300).rev().flat_map(swing).collect();
    let halves = count(&stresses, 0.0);
    assert_eq!(halves.len(), 600);
    assert!(halves[598..].iter().all(|half| half.is_main && (half.length - 1.0).abs() < 1e-12));
}

#[test]
fn the_size_of_the_stresses_changes_no_count() {
    let stresses = random(9, 100, 3, 1000);
    let origins = |scale: f64| -> Vec<_> {
        let scaled: Vec<_> = stresses.iter().map(|&stress| stress * scale).collect();
        count(&scaled, 0.02).iter().map(|half| half.ends[0].row).collect()
    };
    assert_eq!(origins(1e-200), origins(1.0));
    assert_eq!(origins(1e200), origins(1.0));
}
