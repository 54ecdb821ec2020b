use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

/// Numbers distinct values in the order of their first appearance.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    values: Vec<T>,
    numbers: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { values: Vec::new(), numbers: HashTable::new() }
    }
}

impl<T: PartialEq> PartialEq for Interner<T> {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl<T> std::ops::Deref for Interner<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}

impl<T: Hash + Eq + Clone> Interner<T> {
    /// `first` has the number 0.
    pub fn starting_with(first: T) -> Self {
        let mut interner = Interner::default();
        interner.intern(&first);
        interner
    }
}

impl<T: Hash + Eq> Interner<T> {
    pub fn find<Key: Hash + Eq + ?Sized>(&self, key: &Key) -> Option<u32>
    where
        T: Borrow<Key>,
    {
        self.numbers.find(FxBuildHasher.hash_one(key), |&number| self.values[number as usize].borrow() == key).copied()
    }

    pub fn intern<Key: Hash + Eq + ToOwned<Owned = T> + ?Sized>(&mut self, key: &Key) -> u32
    where
        T: Borrow<Key>,
    {
        self.find(key).unwrap_or_else(|| {
            let number = self.values.len() as u32;
            self.values.push(key.to_owned());
            let values = &self.values;
            let hash = |&number: &u32| FxBuildHasher.hash_one(&values[number as usize]);
            self.numbers.insert_unique(hash(&number), number, hash);
            number
        })
    }

    pub fn into_vec(self) -> Vec<T> {
        self.values
    }
}
