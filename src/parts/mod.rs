//! Hand calculations of engine parts: notches, the crank train's loads, the crankshaft and the
//! piston pin. Sizes are in mm, forces in N, moments in N·m and stresses in MPa.

pub mod crankshaft;
pub mod engine;
mod engine_file;
mod fit;
mod keys;
mod metal;
pub mod nominal;
pub mod notch;
mod piston_pin;
pub mod places;
pub mod point;

pub use engine_file::EngineFile;
