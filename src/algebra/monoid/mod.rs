//! A monoid of transformations, with both Cayley graphs but no multiplication table.

mod enumeration;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use enumeration::Enumeration;

/// How transformations multiply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// x·y applies x, then y: rows of trees, and GAP's transformations.
    LeftFirst,
    /// x·y applies y, then x: contexts.
    RightFirst,
}

/// What an observer of an enumeration sees, element by element.
pub enum Growth {
    /// One of its products with a generator could not be read off the graph.
    Computed,
    /// All its products are known, and so many elements with them.
    RowFilled { found: usize },
}

/// Elements are numbered by the length of their shortest word. The identity is 0.
#[derive(Debug)]
pub struct Monoid {
    generators: usize,
    degree: usize,
    /// Each element's images, in turn.
    images: Vec<u8>,
    point_bytes: usize,
    /// A row for each element.
    right: Vec<u32>,
    /// A column for each generator, since the enumeration reads one column for long stretches.
    left: Vec<Vec<u32>>,
    words: Vec<Word>,
}

/// An element's shortest word is `first · suffix`, and also `prefix · last`.
#[derive(Clone, Copy, Debug, Default)]
struct Word {
    first: u32,
    suffix: u32,
    prefix: u32,
    last: u32,
}

/// A point takes as few bytes as its number needs, the lowest first.
#[inline(always)]
fn point_in(bytes: &[u8]) -> usize {
    match *bytes {
        [low] => low as usize,
        [low, high] => u16::from_le_bytes([low, high]) as usize,
        [first, second, third, fourth] => u32::from_le_bytes([first, second, third, fourth]) as usize,
        _ => unreachable!("a point has 1, 2 or 4 bytes"),
    }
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
        Monoid::watched(name, degree, generators, order, budget, &mut ())
    }

    fn watched(
        name: &str,
        degree: usize,
        generators: &[Vec<u32>],
        order: Order,
        budget: &mut Budget,
        observer: &mut impl Observer<Growth>,
    ) -> Result<Monoid> {
        match degree {
            0..=0x100 => Enumeration::<1>::run(name, degree, generators, order, budget, observer),
            0x101..=0x10000 => Enumeration::<2>::run(name, degree, generators, order, budget, observer),
            _ => Enumeration::<4>::run(name, degree, generators, order, budget, observer),
        }
    }

    /// Enumerates it once more from its generators, for an observer.
    pub fn regrown(&self, order: Order, budget: &mut Budget, observer: &mut impl Observer<Growth>) -> Result<Monoid> {
        let generators: Vec<Vec<u32>> =
            self.generators().map(|generator| self.images(self.right(0, generator))).collect();
        Monoid::watched("The monoid", self.degree, &generators, order, budget, observer)
    }

    pub fn bytes(&self) -> u64 {
        let steps = self.right.len() + self.left.iter().map(Vec::len).sum::<usize>();
        (self.images.len() + 4 * steps + size_of_val(&self.words[..])) as u64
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
        self.left[generator][element as usize]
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

    /// The product as a look-up, for work that needs most of the multiplication table.
    pub fn tabulated(&self, budget: &mut Budget) -> Result<impl Fn(u32, u32) -> u32 + use<>> {
        let size = self.len();
        budget.allow_table(size, size)?;
        let mut table = Vec::with_capacity(size * size);
        for x in self.elements() {
            budget.tick(4 * size, "rows of the table filled", x as usize);
            let row = table.len();
            table.push(x);
            for word in &self.words[1..] {
                table.push(self.right(table[row + word.prefix as usize], word.last as usize));
            }
        }
        Ok(move |x, y| table[x as usize * size + y as usize])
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
        let at = (element as usize * self.degree + point as usize) * self.point_bytes;
        point_in(&self.images.as_slice()[at..at + self.point_bytes]) as u32
    }
}
