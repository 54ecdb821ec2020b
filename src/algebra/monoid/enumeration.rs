//! Enumerates a monoid from its generators.
//!
//! Source: Froidure and Pin, *Algorithms for computing finite semigroups*. Most products are read off the Cayley graphs
//! built so far; only those that may be new are computed. Cost: O(|M| · generators) look-ups.

use super::{Growth, Monoid, Order, Word, point_in};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::base::observer::Observer;
use hashbrown::HashTable;
use rustc_hash::FxHasher;
use std::hash::Hasher;
use std::ops::Range;

pub struct Enumeration<const POINT_BYTES: usize> {
    degree: usize,
    order: Order,
    generators: Vec<Vec<[u8; POINT_BYTES]>>,
    images: Vec<[u8; POINT_BYTES]>,
    /// An element and its hash, which spares reading its images when the table grows.
    numbers: HashTable<(u32, u32)>,
    words: Vec<Word>,
    right: Vec<u32>,
    left: Vec<Vec<u32>>,
}

/// The table looks at both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Four points a turn, as the loop's own steps would take as long as the look-ups.
fn compose<const BYTES: usize>(before: &[[u8; BYTES]], after: &[[u8; BYTES]], product: &mut [[u8; BYTES]]) {
    let ((sources, other_sources), (targets, other_targets)) = (before.as_chunks::<4>(), product.as_chunks_mut::<4>());
    let mut turn = 0;
    while turn < sources.len() && turn < targets.len() {
        let [a, b, c, d] = &sources[turn];
        targets[turn] = [after[point_in(a)], after[point_in(b)], after[point_in(c)], after[point_in(d)]];
        turn += 1;
    }
    other_targets.iter_mut().zip(other_sources).for_each(|(target, source)| *target = after[point_in(source)]);
}

impl<const POINT_BYTES: usize> Enumeration<POINT_BYTES> {
    pub fn run(
        name: &str,
        degree: usize,
        generators: &[Vec<u32>],
        order: Order,
        budget: &mut Budget,
        observer: &mut impl Observer<Growth>,
    ) -> Result<Monoid> {
        let width = generators.len();
        let narrow = |point: u32| -> [u8; POINT_BYTES] { std::array::from_fn(|byte| point.to_le_bytes()[byte]) };
        let mut this = Enumeration {
            degree,
            order,
            generators: generators.iter().map(|images| images.iter().copied().map(narrow).collect()).collect(),
            images: (0..degree as u32).map(narrow).collect(),
            numbers: HashTable::new(),
            words: Vec::new(),
            right: Vec::new(),
            left: vec![Vec::new(); width],
        };
        this.number_newest(Word::default());
        // Vectors double as they grow, so each element is charged for twice its room.
        let bytes_each = 2 * (degree * POINT_BYTES + 8 * width + size_of::<Word>() + 10) as u64;
        let counting = format!("elements of {} found", name.replace("The", "the"));
        // The elements whose shortest words have one length.
        let mut level = 0..1;
        while !level.is_empty() {
            this.right.resize(level.end * width, 0);
            for element in level.clone() {
                let mut letter = this.deduce_right_products(element, 0, level.start);
                while letter < width {
                    this.right[element * width + letter] = this.multiply(element, letter);
                    observer.see(|| Growth::Computed);
                    letter = this.deduce_right_products(element, letter + 1, level.start);
                }
                let found = this.words.len();
                observer.see(|| Growth::RowFilled { found });
                budget.tick(width * (4 + degree / 8), &counting, found);
                budget.allow_memory(found as u64 * bytes_each, name).map_err(|error| {
                    error.followed_by(&format!(" It has at least {} elements.", grouped(found as u64)))
                })?;
            }
            this.add_left_products(level.clone());
            level = level.end..this.words.len();
        }
        let Enumeration { images, right, left, words, .. } = this;
        Ok(Monoid {
            generators: width,
            degree,
            images: images.into_flattened(),
            point_bytes: POINT_BYTES,
            right,
            left,
            words,
        })
    }

    /// Fills the row of `element` from `letter` on, up to the first letter whose product may be new, and gives that.
    /// The elements before `level` have their left products.
    fn deduce_right_products(&mut self, element: usize, mut letter: usize, level: usize) -> usize {
        let (width, words, right) = (self.generators.len(), self.words.as_slice(), self.right.as_mut_slice());
        if element == 0 {
            return letter;
        }
        let Word { first, suffix, .. } = words[element];
        let first_times = &self.left[first as usize][..level];
        while letter < width {
            // element · letter = first · rest.
            let rest = right[suffix as usize * width + letter] as usize;
            right[element * width + letter] = if rest < level {
                first_times[rest]
            } else {
                let Word { prefix, last, .. } = words[rest];
                if prefix == suffix && last as usize == letter {
                    break;
                }
                right[first_times[prefix as usize] as usize * width + last as usize]
            };
            letter += 1;
        }
        letter
    }

    fn add_left_products(&mut self, level: Range<usize>) {
        let (width, words, right) = (self.generators.len(), &self.words[..level.end], self.right.as_slice());
        for (letter, column) in self.left.iter_mut().enumerate() {
            column.resize(level.end, right[letter]);
            let (column, mut element) = (column.as_mut_slice(), level.start.max(1));
            while element < words.len() {
                let Word { prefix, last, .. } = words[element];
                column[element] = right[column[prefix as usize] as usize * width + last as usize];
                element += 1;
            }
        }
    }

    fn multiply(&mut self, element: usize, letter: usize) -> u32 {
        let (degree, known) = (self.degree, self.images.len());
        let generator = self.generators.as_slice()[letter].as_slice();
        self.images.extend_from_slice(generator);
        let (earlier, product) = self.images.split_at_mut(known);
        let own = &earlier[element * degree..][..degree];
        let (before, after) = if self.order == Order::LeftFirst { (own, generator) } else { (generator, own) };
        compose(before, after, product);
        let (Word { first, suffix, .. }, last) = (self.words.as_slice()[element], letter as u32);
        let rest = self.right.as_slice()[suffix as usize * self.generators.len() + letter];
        let (first, suffix) = if element == 0 { (last, 0) } else { (first, rest) };
        self.number_newest(Word { first, suffix, prefix: element as u32, last })
    }

    /// The element whose images were appended last. They are dropped again unless it is new.
    fn number_newest(&mut self, word: Word) -> u32 {
        let (length, next) = (self.degree * POINT_BYTES, self.words.len() as u32);
        let (earlier, newest) = self.images.as_flattened().split_at(next as usize * length);
        let mut hasher = FxHasher::default();
        hasher.write(newest);
        let hash = hasher.finish() as u32;
        let is_same = |&(known, its_hash): &(u32, u32)| {
            its_hash == hash && earlier[known as usize * length..][..length] == *newest
        };
        let entry = self.numbers.entry(spread(hash), is_same, |&(_, hash)| spread(hash));
        let number = entry.or_insert((next, hash)).get().0;
        if number == next {
            self.words.push(word);
        } else {
            self.images.truncate(next as usize * self.degree);
        }
        number
    }
}
