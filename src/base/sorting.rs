//! Sorting that adds little to the download.
//!
//! The standard sorts take about 4 KB of code for each type of item. So only numbers and their pairs use them
//! directly, and everything else shares one that sorts positions.

use std::cmp::Ordering;

pub trait Sorting<T> {
    /// A stable sort that computes each key once.
    fn order_by<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);

    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Sorting<T> for [T] {
    fn order_by<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key) {
        let keys: Vec<Key> = self.iter().map(key).collect();
        permute(sources(keys.len(), &|one, other| keys[one].cmp(&keys[other])), &mut |one, other| {
            self.swap(one, other)
        });
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        if !self.is_sorted() {
            permute(sources(self.len(), &|one, other| self[one].cmp(&self[other])), &mut |one, other| {
                self.swap(one, other)
            });
        }
    }
}

/// For each place in the sorted list, where its item is now.
#[inline(never)]
fn sources(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&one, &other| compare(one, other));
    sources
}

#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(5);
        for length in 0..80 {
            let items: Vec<(u8, u8)> = (0..length).map(|_| (random.u8(..6), random.u8(..))).collect();
            let (mut ours, mut standard) = (items.clone(), items);
            ours.order_by(|&(key, _)| key);
            standard.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, standard);
            ours.order();
            standard.sort();
            assert_eq!(ours, standard);
        }
    }
}
