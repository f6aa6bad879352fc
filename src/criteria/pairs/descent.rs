//! Finding each state's worst partner down the cycle's outline, where the bounds from invariants
//! would let too many pairs through.
//!
//! With one state held as the maximum load, Birger's demand is convex in the other state. So is the
//! demand on the held state's candidate planes, provided that those do not depend on the partner.

use super::{Pair, needed, sorted};
use crate::criteria::cycle::Cycle;
use crate::criteria::plane::OwnPlanes;
use crate::criteria::{Method, SteadyStress, Swing, birger};
use crate::material::Strength;
use crate::stress::{Kernel, Lanes, MOST_LANES, Mask, Tensor};

/// Lists the pairs that may be the worst by the demand on one of their `held` states.
pub struct Descent<'a> {
    pub cycle: &'a Cycle,
    /// Birger's or the plane method.
    pub method: Method,
    pub strength: &'a Strength,
    pub steady_stress: SteadyStress,
    /// Neighbours side by side, so that the lanes go the same way.
    pub held: &'a [usize],
    /// For each piece of the outline, the most that lying aside can add to a demand.
    pub slack: &'a [f64],
    /// A demand that some pair is known to reach.
    pub threshold: f64,
    pub round_off: f64,
}

/// What is left to do for the states in the lanes.
enum Task<V> {
    Start,
    /// The other end of the outline, with the demand at its start.
    End(V),
    /// A piece, with the demands at its ends.
    Piece(usize, V, V),
}

impl Kernel for Descent<'_> {
    type Output = Vec<Pair>;

    #[inline(always)]
    fn run<V: Lanes>(mut self, lanes: V) -> Vec<Pair> {
        let (cycle, outline) = (self.cycle, self.cycle.outline());
        let (mut found, mut tasks, mut demands) = (Vec::new(), Vec::<Task<V>>::new(), [0.0; MOST_LANES]);

        // Jumping about the path raises the threshold sooner than walking along it would.
        let mut groups: Vec<_> = self.held.chunks(V::WIDTH).enumerate().collect();
        groups.sort_unstable_by_key(|(index, _)| index.reverse_bits());
        for (_, group) in groups {
            let own = Tensor::gather(lanes, |lane| &cycle.states[group[lane % group.len()]]);
            let planes = OwnPlanes::of(&own, self.strength);
            tasks.push(Task::Start);
            while let Some(task) = tasks.pop() {
                let needed = needed(self.threshold, self.round_off);
                let partner = match task {
                    Task::Start => outline.ends[0],
                    Task::End(_) => outline.ends[1],
                    Task::Piece(piece, start, end) => {
                        if !(!(start.max(end) + self.slack[piece]).lt(lanes.splat(needed))).any() {
                            continue;
                        }
                        outline.pieces[piece].via
                    }
                };
                let swing = Swing::as_given(own, cycle.states[partner].splat(lanes));
                let demand = if self.method == Method::Birger {
                    let found = birger::assess(&swing, self.strength, self.steady_stress);
                    found.equivalent_amplitude * self.strength.endurance_limit.recip()
                } else {
                    planes.demand(&swing)
                };
                if (!demand.lt(lanes.splat(needed))).any() {
                    demand.store(&mut demands);
                    for (&state, &demand) in group.iter().zip(&demands) {
                        if state != partner && demand >= needed {
                            found.push((sorted(state, partner), demand));
                            self.threshold = self.threshold.max(demand);
                        }
                    }
                }
                match task {
                    Task::Start => tasks.push(Task::End(demand)),
                    Task::End(start) => tasks.push(Task::Piece(0, start, demand)),
                    Task::Piece(piece, start, end) => {
                        let ends = [(start, demand), (demand, end), (start, end)];
                        for (part, (start, end)) in outline.pieces[piece].parts.into_iter().zip(ends) {
                            if let Some(part) = part {
                                tasks.push(Task::Piece(part, start, end));
                            }
                        }
                    }
                }
            }
        }
        let needed = needed(self.threshold, self.round_off);
        found.into_iter().filter(|(_, demand)| *demand >= needed).map(|(pair, _)| pair).collect()
    }
}
