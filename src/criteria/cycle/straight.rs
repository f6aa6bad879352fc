//! A path that is straight in all six components, as under a proportional load.

use super::polyline::{Piece, Polyline};
use super::{Greatest, Pair, StressPath};
use crate::stress::{COUNTING, Kernel, Lanes, Mask};

/// A hydrostatic stress within this share of the stress from the line is on it.
const ROUND_OFF: f64 = 1e-14;

impl Polyline {
    /// The two ends and the state next to each, if the path is straight; it has more than four states.
    /// Whichever state is held, a convex function of another is greatest at one of these.
    pub(super) fn straight(cycle: &StressPath) -> Option<Self> {
        if cycle.is_still() || !cycle.is_straight() {
            return None;
        }
        let ends = cycle.chords()[0];
        let [first, last] = cycle.lanes.run(NextToEnds { cycle, ends })?;
        let pieces = vec![
            Piece { via: first, aside: (0.0, 0.0), parts: [None, Some(1), None] },
            Piece { via: last, aside: (0.0, 0.0), parts: [None; 3] },
        ];
        Some(Self { ends, pieces, order: (0..cycle.len()).collect() })
    }
}

/// Gives the state next to each end of the deviators' line, unless a hydrostatic stress is off it.
struct NextToEnds<'a> {
    cycle: &'a StressPath<'a>,
    ends: Pair,
}

impl Kernel for NextToEnds<'_> {
    type Output = Option<Pair>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Option<Pair> {
        let Self { cycle, ends: [first, last] } = self;
        let columns = cycle.columns();
        let longest = (columns.point(last) - columns.point(first)).iamax();
        let origin = columns.get(longest, first);
        let scale = (columns.get(longest, last) - origin).recip();
        let pressure = columns.get(5, first);
        let rise = columns.get(5, last) - pressure;
        let [mut lowest, mut highest] = [Greatest::new(lanes), Greatest::new(lanes)];
        for start in (0..cycle.len()).step_by(V::WIDTH) {
            let along = (columns.load(lanes, longest, start) + -origin) * scale;
            let aside = columns.load(lanes, 5, start) + -pressure - along * rise;
            if aside.abs().gt(lanes.splat(ROUND_OFF)).any() {
                return None;
            }
            let states = (lanes.load(&COUNTING) + start as f64).min(lanes.splat((cycle.len() - 1) as f64));
            let is_inner =
                ((states + -(first as f64)) * (states + -(last as f64))).abs().gt(lanes.splat(0.0));
            lowest.see(V::select(is_inner, -along, lanes.splat(f64::MIN)));
            highest.see(V::select(is_inner, along, lanes.splat(f64::MIN)));
        }
        Some([lowest.first().0, highest.first().0])
    }
}
