//! The kinds of value, as far as they can be told without computing any.

use super::expression::{Expression, Form};
use crate::models::notation::Family;

/// Gives the signature of the operation with this name.
pub type Vocabulary = fn(&str) -> Option<Signature>;

pub struct Signature {
    pub parameters: &'static [Parameter],
    pub gives: Kind,
    /// Whether it gives a ranked automaton when all its languages are ranked.
    pub keeps_ranked: bool,
    /// Whether it gives a guided automaton when it is given one.
    pub keeps_guided: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    pub count: Count,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// An automaton of any model.
    Language,
    /// Languages of two particular models.
    Ranked,
    Hedge,
    Transducer,
    /// `"f:2 a:0"`.
    Signature,
    /// A forest or a context, by name or in quotes.
    Forest,
    Label,
    /// A regular expression in quotes, or an automaton that reads words.
    Words,
    /// Pairs of states, as in `[["s0", "s1"], ["s2", "s0"]]`.
    Pairs,
    /// `["0", "a(b)"]`.
    Forests,
    /// `[2, 1, 3]`.
    Numbers,
    /// `[[1, 2], [2, 1]]`.
    Table,
    /// Equations in quotes.
    Identity,
    /// One of these words. The first is the default.
    Choice(&'static [&'static str]),
    /// As an argument, `true` or `false`.
    Verdict,
    /// The verdict of a search for substitutions.
    Answer,
    Number,
    /// A forest algebra; an automaton stands for its transition algebra.
    Algebra,
    Monoid,
    Picture,
    /// Text in quotes, in a notation that the operation names.
    Formula,
    /// In MONA's language, by name or in quotes.
    Program,
    Decision,
    Guided,
    /// The steps of an algorithm.
    Story,
    /// Several kinds, of which this is the usual one. As a result, the kind of the arguments.
    Mixed(&'static Kind),
}

impl From<Family> for Kind {
    fn from(family: Family) -> Kind {
        match family {
            Family::Ranked => Kind::Ranked,
            Family::Unranked => Kind::Hedge,
            Family::Transducer => Kind::Transducer,
        }
    }
}

impl Kind {
    /// Whether such a value is a list of rules.
    pub fn is_written(self) -> bool {
        matches!(self, Kind::Ranked | Kind::Hedge | Kind::Transducer)
    }

    /// Without regard to a language's model.
    pub fn general(self) -> Kind {
        if matches!(self, Kind::Ranked | Kind::Hedge) { Kind::Language } else { self }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    One,
    Optional,
    /// At least this many.
    Several(usize),
    /// Any number of `label = value`.
    ByLabel,
}

/// What `expression` would give, found without computing it. `None` if it cannot be told.
pub fn kind_of(expression: &Expression, vocabulary: Vocabulary, named: &dyn Fn(&str) -> Option<Kind>) -> Option<Kind> {
    let gives = |operation: &str, operands: &mut dyn Iterator<Item = &Expression>| {
        let Signature { gives, keeps_ranked, keeps_guided, .. } = vocabulary(operation)?;
        if !matches!(gives, Kind::Mixed(_)) && !keeps_ranked && !keeps_guided {
            return Some(gives);
        }
        let kinds: Vec<Kind> = operands.filter_map(|operand| kind_of(operand, vocabulary, named)).collect();
        let mut languages = kinds.iter().filter(|kind| kind.general() == Kind::Language).peekable();
        match languages.peek().is_some() {
            _ if keeps_guided && kinds.contains(&Kind::Guided) => Some(Kind::Guided),
            true if keeps_ranked && languages.all(|&kind| kind == Kind::Ranked) => Some(Kind::Ranked),
            false if matches!(gives, Kind::Mixed(_)) => kinds.last().copied(),
            _ => Some(Kind::Language),
        }
    };
    match &expression.form {
        Form::Name(name) => named(name),
        Form::Text(_) => Some(Kind::Forest),
        Form::Number(_) => Some(Kind::Number),
        Form::Flag(_) => Some(Kind::Verdict),
        Form::List(_) => Some(Kind::Table),
        Form::Call { operation, arguments } => gives(operation, &mut arguments.iter().map(|argument| &argument.value)),
        Form::Chain(first, rest) => {
            gives(rest[0].0, &mut rest.iter().map(|(_, operand)| operand).chain([first.as_ref()]))
        }
    }
}
