//! Tensors, their invariants and principal stresses, on one node or on a vector of nodes.

mod dispatch;
mod lanes;
mod principal;
mod simd;
mod spectrum;
mod tensor;
mod vector;

pub use dispatch::{Kernel, LaneSet};
pub use lanes::{Lanes, MOST_LANES, Mask};
pub use principal::{PlaneStress, Principal};
pub use spectrum::Spectrum;
pub use tensor::Tensor;
pub use vector::Vector;
