//! Sets of state spaces.

use std::rc::Rc;

/// The number of a state space. The root's is 0.
pub type Space = usize;

/// A set of state spaces. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Region {
    /// A bit for each space. The last word is not 0, so equal sets are equal.
    words: Rc<[u64]>,
}

impl Region {
    /// The root's space alone. In a plain guide that is every position.
    pub fn root() -> Region {
        Region::from_iter([0])
    }

    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn contains(&self, space: Space) -> bool {
        self.word(space / 64) >> (space % 64) & 1 == 1
    }

    pub fn includes(&self, other: &Region) -> bool {
        other.words.iter().enumerate().all(|(index, word)| word & !self.word(index) == 0)
    }

    pub fn meets(&self, other: &Region) -> bool {
        self.words.iter().zip(other.words.iter()).any(|(ours, theirs)| ours & theirs != 0)
    }

    pub fn union(&self, other: &Region) -> Region {
        if self.includes(other) {
            return self.clone();
        }
        let length = self.words.len().max(other.words.len());
        Region { words: (0..length).map(|index| self.word(index) | other.word(index)).collect() }
    }

    pub fn union_of<'a>(regions: impl IntoIterator<Item = &'a Region>) -> Region {
        regions.into_iter().fold(Region::default(), |all, region| region.union(&all))
    }

    /// In order.
    pub fn spaces(&self) -> impl Iterator<Item = Space> {
        (0..64 * self.words.len()).filter(|&space| self.contains(space))
    }
}

impl FromIterator<Space> for Region {
    fn from_iter<I: IntoIterator<Item = Space>>(spaces: I) -> Region {
        let mut words = Vec::new();
        for space in spaces {
            words.resize(words.len().max(space / 64 + 1), 0);
            words[space / 64] |= 1 << (space % 64);
        }
        Region { words: words.into() }
    }
}

#[cfg(test)]
#[test]
fn regions_agree_with_ordered_sets() {
    use std::collections::BTreeSet;
    crate::testing::for_all(1, 200, |random| {
        let mut set = || (0..random.usize(..5)).map(|_| 43 * random.usize(..6)).collect::<BTreeSet<Space>>();
        let sets = [set(), set()];
        let [one, other] = sets.clone().map(Region::from_iter);
        assert!(one.spaces().eq(sets[0].iter().copied()));
        assert_eq!(one.includes(&other), sets[0].is_superset(&sets[1]));
        assert_eq!(one.meets(&other), !sets[0].is_disjoint(&sets[1]));
        assert_eq!(one.union(&other), Region::from_iter(&sets[0] | &sets[1]));
    });
}
