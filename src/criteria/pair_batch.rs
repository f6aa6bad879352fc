//! Running one criterion on many pairs of states, one pair in each lane.

use std::marker::PhantomData;

use super::formula::{Field, Found, OnCurve, PairFormula};
use super::rules::Rules;
use super::stress_pair::StressPair;
use crate::load::{Overload, Shape, limit_load};
use crate::material::Strength;
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Tensor};

/// Two states for each of some sites.
#[derive(Clone, Copy)]
pub struct StatePairs<'a> {
    max: &'a [Tensor],
    min: &'a [Tensor],
    /// How far apart a load's tensors lie.
    stride: usize,
}

impl<'a> StatePairs<'a> {
    /// From two lists of the same length.
    pub fn apart(max: &'a [Tensor], min: &'a [Tensor]) -> Self {
        Self { max, min, stride: 1 }
    }

    /// From one list, in which each site's maximum is followed by its minimum.
    pub fn in_turns(stresses: &'a [Tensor]) -> Self {
        Self { max: stresses, min: stresses.get(1..).unwrap_or_default(), stride: 2 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.max.len() / self.stride
    }

    /// Von Mises's stress of the difference between one pair's states.
    pub fn range_intensity(&self, pair: usize) -> f64 {
        (self.max[pair * self.stride] - self.min[pair * self.stride]).mises()
    }

    /// The pairs from `start` on, of `count` in all. The last fills any lanes that are left.
    #[inline(always)]
    pub fn gather<V: Lanes>(&self, lanes: V, start: usize, count: usize) -> StressPair<V> {
        let position = |lane: usize| (start + lane).min(count - 1) * self.stride;
        let max = Tensor::gather(lanes, |lane| &self.max[position(lane)]);
        let min = Tensor::gather(lanes, |lane| &self.min[position(lane)]);
        StressPair::between(&max, &min)
    }
}

/// Pairs of states with all that their assessment needs.
#[derive(Clone, Copy)]
pub struct PairBatch<'a> {
    pub states: StatePairs<'a>,
    /// One for all pairs, or one for each.
    pub strengths: &'a [Strength],
    /// The same, of the preload that the states hold. It is needed only where it stays in an overload.
    pub preloads: &'a [Tensor],
    /// The share of each pair's mean that local yielding leaves, padded to fill any lanes. Empty
    /// where the stress is taken as elastic.
    pub relaxation: &'a [f64],
    pub rules: &'a Rules,
}

/// [`evaluate`] for one criterion.
pub type Evaluate = fn(PairBatch, LaneSet, Rows);

impl<'a> PairBatch<'a> {
    /// Elastic, and without a preload.
    pub fn of(states: StatePairs<'a>, strengths: &'a [Strength], rules: &'a Rules) -> Self {
        Self { states, strengths, preloads: &[], relaxation: &[], rules }
    }

    /// Whether all pairs have one strength, and nothing is held, relaxed or curved.
    pub fn is_plain(&self) -> bool {
        matches!(self.strengths, [same] if same.neuber.is_none() && same.limit_curve.is_none())
            && self.rules.overload() == Overload::Proportional
    }

    /// The pairs from `start` on, with the share of their means that is left.
    #[inline(always)]
    fn relaxed<V: Lanes>(&self, lanes: V, start: usize) -> (StressPair<V>, V) {
        let pair = self.states.gather(lanes, start, self.states.len());
        if self.relaxation.is_empty() {
            return (pair, lanes.splat(1.0));
        }
        let share = lanes.load(&self.relaxation[start..]);
        (pair.relaxed(share), share)
    }

    /// Those [pairs](Self::relaxed), with the stress that stays in an overload.
    #[inline(always)]
    fn with_held<V: Lanes>(
        &self,
        (pair, share): (StressPair<V>, V),
        start: usize,
    ) -> (StressPair<V>, Tensor<V>) {
        if self.rules.overload() != Overload::Preload {
            return (pair, pair.mean);
        }
        let preload =
            Tensor::gather(share, |lane| &self.preloads[(start + lane).min(self.preloads.len() - 1)]);
        let pair = pair.beside(&preload);
        (pair, preload * (share / pair.unit))
    }

    /// Each pair's factor by one criterion.
    pub fn factors(self, evaluate: Evaluate, lanes: LaneSet) -> Vec<f64> {
        // Not zeros, which glibc takes the slow way, past its cache of small blocks.
        let mut factors = vec![f64::NAN; self.states.len() + MOST_LANES];
        evaluate(self, lanes, Rows { values: &mut factors, stride: None });
        factors.truncate(self.states.len());
        factors
    }
}

/// Where a criterion's results go: a row for its factor, then one for each number of its fields.
pub struct Rows<'a> {
    /// From the first site's factor on.
    pub values: &'a mut [f64],
    /// How far apart the rows lie; `None` if only the factors are wanted.
    pub stride: Option<usize>,
}

impl Rows<'_> {
    /// Writes the factor and `width` details of one site for each lane, from `site` on.
    #[inline(always)]
    pub fn write<V: Lanes>(&mut self, site: usize, found: &Found<V>, width: usize) {
        found.factor.store(&mut self.values[site..]);
        let Some(stride) = self.stride else { return };
        for row in 1..=width {
            // The mask changes no index. It shows that the end cannot overflow, which saves a check.
            let start = (row * stride + site) & isize::MAX as usize;
            found.details[row - 1].store(&mut self.values[start..start + V::WIDTH]);
        }
    }
}

/// Writes each pair's results. Up to a vector's width of sites after the last may be overwritten too.
pub fn evaluate<F: PairFormula>(batch: PairBatch, lanes: LaneSet, rows: Rows) {
    if let Some(on_curve) =
        F::ON_CURVE.filter(|_| batch.strengths.iter().any(|own| own.limit_curve.is_some()))
    {
        on_curves::<F>(batch, on_curve, rows);
    } else if batch.rules.overload() == Overload::Proportional {
        lanes.run(OnPairs::<F, false> { batch, rows, formula: PhantomData });
    } else {
        lanes.run(OnPairs::<F, true> { batch, rows, formula: PhantomData });
    }
}

/// One pair at a time. A pair whose strength has no curve goes by its lines.
fn on_curves<F: PairFormula>(batch: PairBatch, on_curve: OnCurve, mut rows: Rows) {
    let PairBatch { strengths, rules, .. } = batch;
    for index in 0..batch.states.len() {
        let strength = &strengths[index.min(strengths.len() - 1)];
        let pair = batch.relaxed(0.0, index);
        let found = if rules.overload() == Overload::Proportional {
            match &strength.limit_curve {
                Some(curve) => on_curve([&pair.0; 2], curve, strength, rules),
                None => F::proportional(&pair.0, strength, rules),
            }
        } else {
            let (pair, held) = batch.with_held(pair, index);
            let by_lines = F::overloaded(&pair, &held, &strength.straightened(), rules);
            strength.limit_curve.map_or(by_lines, |curve| {
                let under = |load| on_curve([&pair, &pair.overloaded(&held, load)], &curve, strength, rules);
                let shape = Shape::Any { from: by_lines.factor * (1.0 - 1e-6) };
                let factor = limit_load(0.0, shape, rules.cap, |load| under(load).factor.recip());
                Found { factor, ..under(factor.min(rules.cap)) }
            })
        };
        rows.write(index, &found, const { Field::width(F::FIELDS) });
    }
}

struct OnPairs<'a, 'b, F, const HOLDS: bool> {
    batch: PairBatch<'a>,
    rows: Rows<'b>,
    formula: PhantomData<F>,
}

impl<F: PairFormula, const HOLDS: bool> Kernel for OnPairs<'_, '_, F, HOLDS> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(mut self, lanes: V) {
        let PairBatch { states, strengths, rules, .. } = self.batch;
        let count = states.len();
        for start in (0..count).step_by(V::WIDTH) {
            let strength = match strengths {
                [same] => same.splat(lanes),
                each => Strength::gather(lanes, &each[start..]),
            };
            let pair = self.batch.relaxed(lanes, start);
            let found = if HOLDS {
                let (pair, held) = self.batch.with_held(pair, start);
                F::overloaded(&pair, &held, &strength, rules)
            } else {
                F::proportional(&pair.0, &strength, rules)
            };
            self.rows.write(start, &found, const { Field::width(F::FIELDS) });
        }
    }
}
