//! The two tensors of a list that lie farthest apart.

use super::Tensor;

/// Their positions, and the `norm` of their difference. There must be two or more.
pub fn widest_pair(tensors: &[Tensor], norm: impl Fn(Tensor) -> f64) -> ([usize; 2], f64) {
    if let [first, second] = tensors {
        return ([0, 1], norm(*first - *second));
    }
    // No two are farther apart than the sum of their radii.
    let centre =
        tensors.iter().fold(Tensor::ZERO, |sum, &tensor| sum + tensor) * (tensors.len() as f64).recip();
    let mut by_radius: Vec<_> =
        tensors.iter().map(|&tensor| norm(tensor - centre) * (1.0 + 1e-12)).zip(0..).collect();
    by_radius.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut widest = [0, 1];
    let mut width = 0.0;
    for (rank, &(radius, one)) in by_radius.iter().enumerate() {
        for &(other_radius, other) in &by_radius[rank + 1..] {
            if radius + other_radius <= width {
                break;
            }
            let own = norm(tensors[one] - tensors[other]);
            if own > width {
                (widest, width) = ([one, other], own);
            }
        }
    }
    (widest, width)
}
