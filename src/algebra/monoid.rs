//! Enumerates a monoid of transformations from its generators, with both Cayley graphs but no multiplication table.
//!
//! Source: Froidure and Pin, *Algorithms for computing finite semigroups*. Most products are read off the Cayley graphs
//! built so far; only those that may be new are computed. Cost: O(|M| · generators) look-ups.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// How transformations multiply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// x·y applies x, then y: rows of trees, and GAP's transformations.
    LeftFirst,
    /// x·y applies y, then x: contexts.
    RightFirst,
}

/// Elements are numbered by the length of their shortest word. The identity is 0.
#[derive(Debug)]
pub struct Monoid {
    generators: usize,
    degree: usize,
    images: Images,
    right: Vec<u32>,
    left: Vec<u32>,
    words: Vec<Word>,
}

/// Each element's images, in the narrowest type that holds a point.
#[derive(Debug)]
enum Images {
    Narrow(Vec<u8>),
    Medium(Vec<u16>),
    Wide(Vec<u32>),
}

impl Monoid {
    /// Each generator lists the images of the points `0..degree`. `name` is for progress and errors.
    pub fn generate(
        name: &str,
        degree: usize,
        generators: &[Vec<u32>],
        order: Order,
        budget: &mut Budget,
    ) -> Result<Monoid> {
        match degree {
            0..=0x100 => Enumeration::run(name, degree, generators, order, budget, |point| point as u8, Images::Narrow),
            0x101..=0x10000 => {
                Enumeration::run(name, degree, generators, order, budget, |point| point as u16, Images::Medium)
            }
            _ => Enumeration::run(name, degree, generators, order, budget, |point| point, Images::Wide),
        }
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn elements(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    pub fn generators(&self) -> std::ops::Range<usize> {
        0..self.generators
    }

    /// element · generator.
    pub fn right(&self, element: u32, generator: usize) -> u32 {
        self.right[element as usize * self.generators + generator]
    }

    /// generator · element.
    pub fn left(&self, generator: usize, element: u32) -> u32 {
        self.left[element as usize * self.generators + generator]
    }

    /// The element that absorbs every other, if there is one.
    pub fn zero(&self) -> Option<u32> {
        self.elements()
            .find(|&x| self.generators().all(|generator| self.right(x, generator) == x && self.left(generator, x) == x))
    }

    /// Follows the word of `right` through the Cayley graph.
    pub fn product(&self, mut left: u32, mut right: u32) -> u32 {
        while right != 0 {
            let Word { first, suffix, .. } = self.words[right as usize];
            (left, right) = (self.right(left, first as usize), suffix);
        }
        left
    }

    /// An earlier element and a generator whose product this is. Not for the identity.
    pub fn split_last(&self, element: u32) -> (u32, usize) {
        (self.words[element as usize].prefix, self.words[element as usize].last as usize)
    }

    pub fn power(&self, element: u32, exponent: u64) -> u32 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(0, |power, bit| {
            self.product(self.product(power, power), if exponent >> bit & 1 == 1 { element } else { 0 })
        })
    }

    /// x^ω, and the least exponent that gives it.
    pub fn idempotent_power(&self, element: u32) -> (u32, u64) {
        let (mut power, mut exponent) = (element, 1);
        while !self.is_idempotent(power) {
            (power, exponent) = (self.product(power, element), exponent + 1);
        }
        (power, exponent)
    }

    pub fn is_idempotent(&self, element: u32) -> bool {
        (0..self.degree as u32).map(|point| self.apply(element, point)).all(|image| self.apply(element, image) == image)
    }

    /// Two generators that do not commute.
    pub fn noncommuting(&self) -> Option<(u32, u32)> {
        let mut pairs = self.generators().flat_map(|other| (0..other).map(move |one| (self.right(0, one), other)));
        pairs
            .find(|&(x, other)| self.right(x, other) != self.left(other, x))
            .map(|(x, other)| (x, self.right(0, other)))
    }

    pub fn images(&self, element: u32) -> Vec<u32> {
        (0..self.degree as u32).map(|point| self.apply(element, point)).collect()
    }

    /// The element with these images, by a scan.
    pub fn find(&self, images: &[u32]) -> Option<u32> {
        self.elements().find(|&element| (0..).zip(images).all(|(point, &image)| self.apply(element, point) == image))
    }

    pub fn apply(&self, element: u32, point: u32) -> u32 {
        let at = element as usize * self.degree + point as usize;
        match &self.images {
            Images::Narrow(images) => images[at].into(),
            Images::Medium(images) => images[at].into(),
            Images::Wide(images) => images[at],
        }
    }
}

/// An element's shortest word is `first · suffix`, and also `prefix · last`.
#[derive(Clone, Copy, Debug, Default)]
struct Word {
    first: u32,
    suffix: u32,
    prefix: u32,
    last: u32,
}

struct Enumeration<Point> {
    degree: usize,
    width: usize,
    images: Vec<Point>,
    numbers: HashTable<u32>,
    words: Vec<Word>,
    right: Vec<u32>,
    left: Vec<u32>,
}

impl<Point: Copy + Eq + Hash + Into<u32>> Enumeration<Point> {
    fn run(
        name: &str,
        degree: usize,
        generators: &[Vec<u32>],
        order: Order,
        budget: &mut Budget,
        narrow: fn(u32) -> Point,
        wrap: fn(Vec<Point>) -> Images,
    ) -> Result<Monoid> {
        let generators: Vec<Vec<Point>> =
            generators.iter().map(|images| images.iter().copied().map(narrow).collect()).collect();
        let width = generators.len();
        let mut this = Enumeration {
            degree,
            width,
            images: Vec::new(),
            numbers: HashTable::new(),
            words: Vec::new(),
            right: Vec::new(),
            left: Vec::new(),
        };
        let mut product: Vec<Point> = (0..degree as u32).map(narrow).collect();
        this.number(&product, Word::default());
        // Vectors double as they grow, so each element is charged for twice its room.
        let bytes_each = 2 * (degree * size_of::<Point>() + 8 * width + size_of::<Word>() + 6) as u64;
        let counting = format!("elements of {} found", name.replace("The", "the"));
        let mut level = 0..1;
        while !level.is_empty() {
            for element in level.clone() {
                for (letter, generator) in (0..).zip(&generators) {
                    let next = this.deduce(element, letter).unwrap_or_else(|| {
                        let own = &this.images[element * degree..][..degree];
                        let (before, after) =
                            if order == Order::LeftFirst { (own, &generator[..]) } else { (&generator[..], own) };
                        product
                            .iter_mut()
                            .zip(before)
                            .for_each(|(image, &point)| *image = after[point.into() as usize]);
                        this.number(&product, this.extended(element, letter))
                    });
                    this.right.push(next);
                }
                let found = this.words.len();
                budget.tick(width * (4 + degree / 8), &counting, found);
                budget.allow_memory(found as u64 * bytes_each, name).map_err(|error| {
                    error.followed_by(&format!(" It has at least {} elements.", grouped(found as u64)))
                })?;
            }
            level.clone().for_each(|element| this.add_left_products(element));
            level = level.end..this.words.len();
        }
        Ok(Monoid {
            generators: width,
            degree,
            images: wrap(this.images),
            right: this.right,
            left: this.left,
            words: this.words,
        })
    }

    #[inline(always)]
    fn right(&self, element: u32, letter: u32) -> u32 {
        self.right.as_slice()[element as usize * self.width + letter as usize]
    }

    #[inline(always)]
    fn left(&self, letter: u32, element: u32) -> u32 {
        self.left.as_slice()[element as usize * self.width + letter as usize]
    }

    fn extended(&self, element: usize, last: u32) -> Word {
        let Word { first, suffix, .. } = self.words[element];
        let (first, suffix) = if element == 0 { (last, 0) } else { (first, self.right(suffix, last)) };
        Word { first, suffix, prefix: element as u32, last }
    }

    /// element · letter, if the word `suffix · letter` is known to have a shorter or earlier spelling.
    fn deduce(&self, element: usize, letter: u32) -> Option<u32> {
        let Word { first, suffix, .. } = *self.words.get(element).filter(|_| element > 0)?;
        let shorter = self.right(suffix, letter);
        let Word { prefix, last, .. } = self.words[shorter as usize];
        if shorter == 0 {
            return Some(self.right(0, first));
        }
        ((prefix, last) != (suffix, letter)).then(|| self.right(self.left(first, prefix), last))
    }

    fn add_left_products(&mut self, element: usize) {
        let Word { prefix, last, .. } = self.words[element];
        for letter in 0..self.width as u32 {
            let product =
                if element == 0 { self.right(0, letter) } else { self.right(self.left(letter, prefix), last) };
            self.left.push(product);
        }
    }

    fn number(&mut self, transformation: &[Point], word: Word) -> u32 {
        let images = |number: &u32| &self.images[*number as usize * self.degree..][..self.degree];
        let hash = FxBuildHasher.hash_one(transformation);
        let entry = self.numbers.entry(
            hash,
            |known| images(known) == transformation,
            |known| FxBuildHasher.hash_one(images(known)),
        );
        let number = *entry.or_insert(self.words.len() as u32).get();
        if number as usize == self.words.len() {
            self.images.extend_from_slice(transformation);
            self.words.push(word);
        }
        number
    }
}
