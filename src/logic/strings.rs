//! The atoms of WS1S, each as a word automaton that reads the bits of its variables x and y.
//!
//! A position is taken to mark exactly one letter, so an automaton may do anything on other strings.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WordRelation {
    /// The Boolean x is true.
    Flag,
    /// The position x is this number.
    Is(u32),
    /// The position x is less than this number.
    Below(u32),
    /// The positions have x < y.
    Less,
    /// The positions have x + this number = y.
    Plus(u32),
    /// The set x spells this number in binary, the lowest bit first.
    Spells(u64),
    /// The sets have x + 1 = y.
    Next,
    /// The sets have x − 1 = y, where 0 − 1 is 0.
    Previous,
    /// The position y is the least member of x, or 0 if that is empty.
    Least,
    Greatest,
}

/// Nothing that follows matters.
const SETTLED: u32 = 1 << 28;
/// No more of x may follow.
const CLOSED: u32 = SETTLED + 1;

impl WordRelation {
    /// `None` rejects. The first state is 0.
    pub fn step(self, state: u32, [x, y]: [bool; 2]) -> Option<u32> {
        match (self, state) {
            (_, SETTLED) => Some(SETTLED),
            (_, CLOSED) => (!x).then_some(CLOSED),
            (WordRelation::Flag, _) => x.then_some(SETTLED),
            (WordRelation::Is(number), _) if state == number => x.then_some(SETTLED),
            (WordRelation::Is(_), _) => (!x).then_some(state + 1),
            (WordRelation::Below(number), _) => (state < number).then_some(if x { SETTLED } else { state + 1 }),
            (WordRelation::Less, _) => (!y).then_some(if x { SETTLED } else { 0 }),
            (WordRelation::Plus(number), _) if state == number => y.then_some(SETTLED),
            (WordRelation::Plus(_), _) => (!y).then_some(state + u32::from(x || state > 0)),
            (WordRelation::Spells(number), _) if number.checked_shr(state).unwrap_or(0) == 0 => (!x).then_some(state),
            (WordRelation::Spells(number), _) => (x == (number >> state & 1 == 1)).then_some(state + 1),
            (WordRelation::Next, _) => (y == (state == 1)).then_some(x.into()),
            // The next bit of x must be 0 in state 1, and 1 in state 2. In state 3 it may be either.
            (WordRelation::Previous, 0) if x => y.then_some(3),
            (WordRelation::Previous, 1 | 2) if x != (state == 2) => None,
            (WordRelation::Previous, _) => Some(1 + u32::from(y)),
            (WordRelation::Least, 0) if y && !x => Some(CLOSED),
            (WordRelation::Least, _) => (x == y).then_some(if x { SETTLED } else { 1 }),
            (WordRelation::Greatest, _) if y => (x || state == 0).then_some(CLOSED),
            (WordRelation::Greatest, _) => Some(1),
        }
    }

    /// Whether the string is accepted if only zeros follow.
    pub fn accepts(self, state: u32) -> bool {
        match self {
            _ if state >= SETTLED => true,
            WordRelation::Flag | WordRelation::Is(_) | WordRelation::Below(_) | WordRelation::Plus(_) => false,
            WordRelation::Less | WordRelation::Least | WordRelation::Greatest => false,
            WordRelation::Spells(number) => number.checked_shr(state).unwrap_or(0) == 0,
            WordRelation::Next => state == 0,
            WordRelation::Previous => state != 2,
        }
    }

    pub fn describe(self, x: &str, y: &str) -> String {
        match self {
            WordRelation::Flag => format!("{x} is true"),
            WordRelation::Is(number) => format!("{x} = {number}"),
            WordRelation::Below(number) => format!("{x} < {number}"),
            WordRelation::Less => format!("{x} < {y}"),
            WordRelation::Plus(number) => format!("{y} = {x} + {number}"),
            WordRelation::Spells(number) => format!("{x} = pconst({number})"),
            WordRelation::Next => format!("{y} = {x} + 1"),
            WordRelation::Previous => format!("{y} = {x} − 1"),
            WordRelation::Least => format!("{y} = min {x}"),
            WordRelation::Greatest => format!("{y} = max {x}"),
        }
    }
}
