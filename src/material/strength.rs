//! The numbers that the criteria need to know of a material at one site, or at one site in each lane.

use super::limit_curve::Curve;
use crate::stress::{Lanes, MOST_LANES};

/// Limits in MPa, with every estimate made and every factor known. What is of the type `V` may
/// differ from site to site; the rest holds for a whole run of sites.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Strength<V = f64> {
    /// σw
    pub endurance_limit: V,
    /// τw
    pub shear_endurance_limit: V,
    /// ψσ
    pub mean_sensitivity: V,
    /// ψτ
    pub shear_mean_sensitivity: V,
    /// Whether ψσ credits a compressive mean.
    pub compression_helps: bool,
    /// Given if it takes the place of the straight lines of ψσ and ψτ.
    pub limit_curve: Option<Curve>,
    /// ψσ and ψτ of the criteria that take pulsating limits, which have estimates of their own.
    pub pulsating_sensitivities: [V; 2],
    /// m, the slope of FKM's Haigh diagram.
    pub haigh_slope: V,
    /// kσ = Kσ / (ε β), with any gain from hardening.
    pub k_sigma: V,
    /// kτ
    pub k_tau: V,
    pub static_limit: StaticLimit<V>,
    /// kσ and kτ as they would be with K = 1, if a notch factor is in use.
    pub k_without_notch: Option<[f64; 2]>,
    /// kσ and kτ as they would be with K = ε = 1, if a size factor is in use.
    pub k_without_notch_or_size: Option<[f64; 2]>,
    /// npl, which multiplies the static factor; 1 for none.
    pub plastic_support: f64,
    /// Given if local yielding relaxes the mean stress.
    pub neuber: Option<Neuber>,
    /// Whether Birger's amplitude takes the form for irons and cast aluminium.
    pub brittle: bool,
    /// Whether the plane method uses Gough's arc in place of the ellipse.
    pub gough_arc: bool,
}

/// What the static check compares with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum StaticLimit<V = f64> {
    /// The check is left out.
    Unknown,
    /// σy, against von Mises's stress.
    Yield(V),
    /// σu in place of an unknown σy, against von Mises's stress.
    Rupture(V),
    /// Grey iron's σu and σc, against the principal stresses.
    Fracture { tensile: V, compressive: V },
}

/// The constants of Neuber's rule: the cyclic curve ε = σ/E + (σ/K′)^(1/n′), and the section's reserve.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Neuber {
    /// E in MPa.
    pub modulus: f64,
    /// K′ in MPa.
    pub cyclic_coefficient: f64,
    /// n′, above 0 and below 1.
    pub cyclic_exponent: f64,
    /// Kp, at least 1.
    pub plastic_reserve: f64,
}

/// A part of a [`Strength`] that only some criteria use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Property {
    /// σw and kσ, with all that bears on them.
    EnduranceLimit,
    /// τw and kτ, beyond the r of Birger's brittle form.
    ShearEnduranceLimit,
    MeanSensitivity,
    ShearMeanSensitivity,
    LimitCurve,
    PulsatingSensitivities,
    HaighSlope,
    /// The form of Birger's amplitude. The brittle one uses τw.
    BirgerForm,
    PlaneForm,
    /// With its plastic support.
    StaticLimit,
    Neuber,
}

impl Property {
    /// For a calculation that may use any.
    pub const ALL: [Self; 11] = [
        Self::EnduranceLimit,
        Self::ShearEnduranceLimit,
        Self::MeanSensitivity,
        Self::ShearMeanSensitivity,
        Self::LimitCurve,
        Self::PulsatingSensitivities,
        Self::HaighSlope,
        Self::BirgerForm,
        Self::PlaneForm,
        Self::StaticLimit,
        Self::Neuber,
    ];
}

impl<V: Lanes> Strength<V> {
    /// f and t: the part's limits under fully reversed normal stress and shear.
    #[inline(always)]
    pub fn part_limits(&self) -> (V, V) {
        (self.endurance_limit / self.k_sigma, self.shear_endurance_limit / self.k_tau)
    }
}

impl Strength {
    /// A smooth, ductile specimen with these limits, no sensitivity to mean stress and no static limit.
    pub const fn specimen(endurance_limit: f64, shear_endurance_limit: f64) -> Self {
        Self {
            endurance_limit,
            shear_endurance_limit,
            mean_sensitivity: 0.0,
            shear_mean_sensitivity: 0.0,
            compression_helps: true,
            limit_curve: None,
            pulsating_sensitivities: [0.0; 2],
            haigh_slope: 0.0,
            k_sigma: 1.0,
            k_tau: 1.0,
            static_limit: StaticLimit::Unknown,
            k_without_notch: None,
            k_without_notch_or_size: None,
            plastic_support: 1.0,
            neuber: None,
            brittle: false,
            gough_arc: false,
        }
    }

    /// With σw and τw times `fatigue`, and the static limits times `static_`.
    #[inline]
    pub fn scaled(&self, fatigue: f64, static_: f64) -> Self {
        let [tensile, compressive] = self.static_limit.values();
        Self {
            endurance_limit: self.endurance_limit * fatigue,
            shear_endurance_limit: self.shear_endurance_limit * fatigue,
            static_limit: self.static_limit.with([tensile * static_, compressive * static_]),
            ..*self
        }
    }

    /// The same part without its notch, and without its notch and size, each with those words.
    pub fn unweakened(&self) -> impl Iterator<Item = (&'static str, Self)> {
        let others = [("K = 1", self.k_without_notch), ("K = ε = 1", self.k_without_notch_or_size)];
        others.into_iter().filter_map(|(words, k)| {
            let [k_sigma, k_tau] = k?;
            Some((words, Self { k_sigma, k_tau, ..*self }))
        })
    }

    /// This strength in every lane.
    #[inline(always)]
    pub fn splat<V: Lanes>(&self, lanes: V) -> Strength<V> {
        let mut numbers = [lanes; NUMBERS];
        let own = self.numbers();
        for at in 0..NUMBERS {
            numbers[at] = lanes.splat(own[at]);
        }
        self.with(numbers)
    }

    /// One of `sites` in each lane, the last filling any that are left. There is at least one.
    #[inline(always)]
    pub fn gather<V: Lanes>(lanes: V, sites: &[Self]) -> Strength<V> {
        let mut rows = [[0.0; MOST_LANES]; NUMBERS];
        for lane in 0..V::WIDTH {
            for (row, number) in rows.iter_mut().zip(sites[lane.min(sites.len() - 1)].numbers()) {
                row[lane] = number;
            }
        }
        let mut numbers = [lanes; NUMBERS];
        for (number, row) in numbers.iter_mut().zip(&rows) {
            *number = lanes.load(row);
        }
        sites[0].with(numbers)
    }

    #[inline(always)]
    fn numbers(&self) -> [f64; NUMBERS] {
        let [tensile, compressive] = self.static_limit.values();
        [
            self.endurance_limit,
            self.shear_endurance_limit,
            self.mean_sensitivity,
            self.shear_mean_sensitivity,
            self.haigh_slope,
            self.k_sigma,
            self.k_tau,
            tensile,
            compressive,
            self.pulsating_sensitivities[0],
            self.pulsating_sensitivities[1],
        ]
    }

    /// With other [`numbers`](Self::numbers).
    #[inline(always)]
    fn with<V: Copy>(&self, numbers: [V; NUMBERS]) -> Strength<V> {
        Strength {
            endurance_limit: numbers[0],
            shear_endurance_limit: numbers[1],
            mean_sensitivity: numbers[2],
            shear_mean_sensitivity: numbers[3],
            compression_helps: self.compression_helps,
            limit_curve: self.limit_curve,
            pulsating_sensitivities: [numbers[9], numbers[10]],
            haigh_slope: numbers[4],
            k_sigma: numbers[5],
            k_tau: numbers[6],
            static_limit: self.static_limit.with([numbers[7], numbers[8]]),
            k_without_notch: self.k_without_notch,
            k_without_notch_or_size: self.k_without_notch_or_size,
            plastic_support: self.plastic_support,
            neuber: self.neuber,
            brittle: self.brittle,
            gough_arc: self.gough_arc,
        }
    }
}

impl<V: Lanes> Strength<V> {
    /// The share of the amplitude down to which a compressive mean helps: min(1, kσ), or none.
    #[inline(always)]
    pub fn compression_floor(&self) -> V {
        self.k_sigma.min(self.k_sigma.splat(if self.compression_helps { 1.0 } else { 0.0 }))
    }
}

/// How many of a strength's numbers may differ from lane to lane.
const NUMBERS: usize = 11;

impl StaticLimit {
    /// The limits in tension and in compression; NaN if they are unknown.
    #[inline(always)]
    pub fn values(self) -> [f64; 2] {
        match self {
            Self::Unknown => [f64::NAN; 2],
            Self::Yield(limit) | Self::Rupture(limit) => [limit; 2],
            Self::Fracture { tensile, compressive } => [tensile, compressive],
        }
    }

    /// The same kind of limit, with other [`values`](Self::values).
    #[inline(always)]
    fn with<V>(self, [tensile, compressive]: [V; 2]) -> StaticLimit<V> {
        match self {
            Self::Unknown => StaticLimit::Unknown,
            Self::Yield(_) => StaticLimit::Yield(tensile),
            Self::Rupture(_) => StaticLimit::Rupture(tensile),
            Self::Fracture { .. } => StaticLimit::Fracture { tensile, compressive },
        }
    }
}
