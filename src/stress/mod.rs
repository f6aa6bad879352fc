//! Tensors, their invariants and principal stresses, on one node or on a vector of nodes.

mod dispatch;
mod elementary;
mod lanes;
mod principal;
mod simd;
mod spectrum;
mod stack;
mod tensor;
mod vector;
mod widest;

pub use dispatch::{Kernel, LaneSet};
pub use elementary::{exp, ln};
pub use lanes::{COUNTING, Lanes, MOST_LANES, Mask, greatest_lane, sum_of_lanes};
pub use principal::{PlaneStress, Principal};
pub use spectrum::Spectrum;
pub use stack::with_stack;
pub use tensor::Tensor;
pub use vector::{Vector, distance};
pub use widest::widest_pair;

/// The ratio of von Mises's stress to a pure shear.
pub const SQRT_3: f64 = 1.732_050_807_568_877_2;
