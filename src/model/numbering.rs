//! Finding a node or an element by the solver's number.

use rustc_hash::FxHashMap;

const ABSENT: u32 = u32::MAX;

/// A map from solver numbers to positions. Numbers are usually small and close together, and
/// then it is a plain table, with one more for each further instance; the rest go to a hash map.
#[derive(Debug, Default, Clone)]
pub struct Numbering {
    table: Vec<u32>,
    /// By the upper half of an id, the tables of its lower half, and their length in all.
    further: Vec<Vec<u32>>,
    further_slots: usize,
    others: FxHashMap<i64, u32>,
    len: usize,
}

impl Numbering {
    /// Numbers each of `ids` by its position, or gives back the first number that repeats.
    pub fn of(ids: &[i64]) -> Result<Self, i64> {
        let mut numbering = Self::default();
        for (position, &id) in ids.iter().enumerate() {
            if numbering.insert(id, position as u32).is_some() {
                return Err(id);
            }
        }
        Ok(numbering)
    }

    #[inline]
    pub fn get(&self, id: i64) -> Option<u32> {
        match self.table.get(id as usize) {
            Some(&position) if position != ABSENT => Some(position),
            _ => self.get_further(id),
        }
    }

    /// [`get`](Self::get) for the numbers of the one instance whose ids start from `base`.
    #[inline]
    pub fn within(&self, base: i64) -> impl Fn(u32) -> Option<u32> {
        let table = if base == 0 { Some(&self.table) } else { self.further.get((base >> 32) as usize) };
        let table = table.map_or(&[][..], Vec::as_slice);
        move |number| match table.get(number as usize) {
            Some(&position) if position != ABSENT => Some(position),
            _ => self.get(base + i64::from(number)),
        }
    }

    #[inline]
    fn get_further(&self, id: i64) -> Option<u32> {
        match self.further.get((id >> 32) as usize).and_then(|table| table.get(id as u32 as usize)) {
            Some(&position) if position != ABSENT => Some(position),
            _ => self.others.get(&id).copied(),
        }
    }

    /// Records the position of `id`, unless it has one: then that is returned and kept.
    #[inline]
    pub fn insert(&mut self, id: i64, position: u32) -> Option<u32> {
        let further = self.further.get_mut((id >> 32) as usize);
        let slot = self.table.get_mut(id as usize).or_else(|| further?.get_mut(id as u32 as usize));
        match slot {
            Some(&mut known) if known != ABSENT => Some(known),
            Some(slot) if self.others.is_empty() => {
                *slot = position;
                self.len += 1;
                None
            }
            _ => self.insert_beyond(id, position),
        }
    }

    /// The same where a table may have to grow, or `id` may be among the others.
    fn insert_beyond(&mut self, id: i64, position: u32) -> Option<u32> {
        if let Some(known) = self.get(id) {
            return Some(known);
        }
        self.len += 1;
        match usize::try_from(id) {
            Ok(slot) if slot < (1 << 22) + 8 * self.len => {
                if slot >= self.table.len() {
                    self.table.resize((slot + 1).next_multiple_of(1024), ABSENT);
                }
                self.table[slot] = position;
            }
            _ => self.insert_further(id, position),
        }
        None
    }

    fn insert_further(&mut self, id: i64, position: u32) {
        let instance = (id >> 32) as usize;
        let slot = id as u32 as usize;
        let length = self.further.get(instance).map_or(0, Vec::len);
        // Ahead by an eighth, so that few numbers make it grow.
        let growth = if slot < length { 0 } else { (slot - length).saturating_add(1 + length / 8) };
        if !(1..1 << 16).contains(&instance)
            || self.further_slots.saturating_add(growth) > (1 << 22) + 8 * self.len
        {
            self.others.insert(id, position);
            return;
        }
        if instance >= self.further.len() {
            self.further.resize(instance + 1, Vec::new());
        }
        self.further_slots += growth;
        self.further[instance].resize(length + growth, ABSENT);
        self.further[instance][slot] = position;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_a_table_has_grown_over_is_still_known() {
        for base in [0, 3 << 32] {
            let mut numbering = Numbering::default();
            let far = base + 5_000_000;
            for (position, id) in (0..).zip([far].into_iter().chain(base..base + 200_000).chain([far + 1])) {
                assert_eq!(numbering.insert(id, position), None);
            }
            assert_eq!(numbering.insert(far, 9), Some(0));
            assert_eq!([5_000_000, 7, 200_000].map(numbering.within(base)), [Some(0), Some(8), None]);
        }
    }

    #[test]
    fn finds_small_huge_and_negative_numbers() {
        let numbering = Numbering::of(&[7, i64::MAX, -3, 0]).unwrap();
        let found = [7, i64::MAX, -3, 0, 1].map(|id| numbering.get(id));
        assert_eq!(found, [Some(0), Some(1), Some(2), Some(3), None]);
        assert_eq!(Numbering::of(&[1, 1 << 40, 2, 1 << 40]).unwrap_err(), 1 << 40);
    }
}
