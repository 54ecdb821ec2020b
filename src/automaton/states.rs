use crate::base::interner::Interner;
use crate::base::rich::{Piece, Role};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

macro_rules! state_type {
    ($(#[$doc:meta])* $name:ident, $sort:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub struct $name(pub u32);

        impl $name {
            /// Where a missing transition leads.
            pub const SINK: $name = $name(u32::MAX);

            pub fn index(self) -> usize {
                self.0 as usize
            }

            pub fn unless_sink(self) -> Option<$name> {
                (self != Self::SINK).then_some(self)
            }

            pub fn first(count: usize) -> impl DoubleEndedIterator<Item = $name> + Clone {
                (0..count as u32).map($name)
            }
        }

        impl From<$name> for State {
            fn from(state: $name) -> State {
                State { sort: $sort, number: state.0 }
            }
        }
    };
}

state_type!(
    /// A horizontal state: what the automaton knows of a row of trees.
    HState,
    Sort::Horizontal
);
state_type!(
    /// A vertical state: what the automaton knows of one tree.
    VState,
    Sort::Vertical
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Sort {
    Horizontal,
    Vertical,
}

impl Sort {
    pub const BOTH: [Sort; 2] = [Sort::Horizontal, Sort::Vertical];

    pub fn role(self) -> Role {
        match self {
            Sort::Horizontal => Role::Horizontal,
            Sort::Vertical => Role::Vertical,
        }
    }

    pub fn name(self) -> &'static str {
        self.role().name()
    }

    /// The letter that the papers use for states of this sort.
    pub fn letter(self) -> &'static str {
        match self {
            Sort::Horizontal => "s",
            Sort::Vertical => "q",
        }
    }

    pub fn state(self, number: u32) -> State {
        State { sort: self, number }
    }
}

/// A state of either sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct State {
    pub sort: Sort,
    pub number: u32,
}

impl State {
    pub fn index(self) -> usize {
        self.number as usize
    }

    pub fn is_sink(self) -> bool {
        self.number == u32::MAX
    }
}

/// One value for the horizontal states, and one for the vertical ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
pub struct BySort<T> {
    pub horizontal: T,
    pub vertical: T,
}

impl<T> BySort<T> {
    pub fn from_fn(mut make: impl FnMut(Sort) -> T) -> BySort<T> {
        BySort { horizontal: make(Sort::Horizontal), vertical: make(Sort::Vertical) }
    }
}

impl<T> Index<Sort> for BySort<T> {
    type Output = T;

    fn index(&self, sort: Sort) -> &T {
        if sort == Sort::Horizontal { &self.horizontal } else { &self.vertical }
    }
}

impl<T> IndexMut<Sort> for BySort<T> {
    fn index_mut(&mut self, sort: Sort) -> &mut T {
        if sort == Sort::Horizontal { &mut self.horizontal } else { &mut self.vertical }
    }
}

/// The names of the states of one sort. Computed automata number theirs, which takes no memory.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Names {
    Numbered { sort: Sort, from: u32, count: usize },
    Listed(Rc<[String]>),
}

impl Names {
    pub const SINK: &str = "⊥";
    pub const MAX_READABLE: usize = 200;

    pub fn numbered(sort: Sort, count: usize) -> Names {
        Names::Numbered { sort, from: 0, count }
    }

    pub fn listed<T: Into<String>>(names: impl IntoIterator<Item = T>) -> Names {
        Names::Listed(names.into_iter().map(Into::into).collect())
    }

    /// The names that a construction gives its `count` states, if they are few, short and distinct.
    pub fn if_readable(count: usize, name: &dyn Fn(usize) -> String) -> Option<Vec<String>> {
        let mut distinct = Interner::<String>::default();
        let names = (0..count).take_while(|_| count <= Names::MAX_READABLE).map(name);
        names.filter(|name| (1..=20).contains(&name.chars().count())).for_each(|name| _ = distinct.intern(&name));
        (distinct.len() == count).then(|| distinct.into_vec())
    }

    pub fn len(&self) -> usize {
        match self {
            Names::Numbered { count, .. } => *count,
            Names::Listed(names) => names.len(),
        }
    }

    pub fn get(&self, number: u32) -> Cow<'_, str> {
        match self {
            _ if number == u32::MAX => Names::SINK.into(),
            Names::Numbered { sort, from, .. } => format!("{}{}", sort.letter(), from + number).into(),
            Names::Listed(names) => names[number as usize].as_str().into(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..self.len() as u32).map(|number| self.get(number))
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.iter().position(|known| known == name).map(|number| number as u32)
    }
}

impl BySort<Names> {
    pub fn numbered(horizontal: usize, vertical: usize) -> Self {
        BySort {
            horizontal: Names::numbered(Sort::Horizontal, horizontal),
            vertical: Names::numbered(Sort::Vertical, vertical),
        }
    }

    pub fn of(&self, state: impl Into<State>) -> Cow<'_, str> {
        let state = state.into();
        self[state.sort].get(state.number)
    }

    pub fn piece(&self, state: impl Into<State>) -> Piece {
        let state = state.into();
        Piece::new(state.sort.role(), self.of(state))
    }

    pub fn states(&self, sort: Sort) -> impl Iterator<Item = State> + Clone + use<> {
        (0..self[sort].len() as u32).map(move |number| sort.state(number))
    }
}
