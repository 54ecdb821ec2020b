//! A text of any notation, read into core formulas, with the trees that they speak of.

use super::compile::Compiled;
use super::formula::{Formula, Formulas, Region, Variable};
use super::guided::Guided;
use crate::automaton::Budfa;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Span};
use crate::base::free_name;
use crate::forest::{Alphabet, Label};
use crate::guided::plain::spelling;
use crate::guided::{Gta, Guide, Padding, Track};
use std::rc::Rc;

/// A BUDFA's labels carry every combination of the free variables.
const MAX_MARKS: usize = 12;

pub struct Theory {
    pub text: Rc<str>,
    pub formulas: Formulas,
    /// The labels of forests. Binary trees have none.
    pub alphabet: Alphabet,
    pub guide: Rc<Guide>,
    /// The spaces above the universes.
    pub hats: Region,
    /// Each universe's name, and the way to its root.
    pub universes: Vec<(String, Vec<u8>)>,
    pub padding: Padding,
    pub main: Part,
    /// The subformulas as they are written. Their spans nest.
    pub parts: Vec<Part>,
    /// Where each label is written.
    pub mentions: Vec<(Span, Label)>,
    pub(super) compiled: Compiled,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub span: Span,
    pub formula: Formula,
    /// Where the formula is meaningless, both are false.
    pub defined: Formula,
    /// In order.
    pub free: Vec<Variable>,
    pub prefix: Option<Prefix>,
}

/// The quantifiers of one kind with which a formula starts. It has the value `when` just if some choice satisfies `body`.
#[derive(Clone, Debug)]
pub struct Prefix {
    pub when: bool,
    pub variables: Vec<Variable>,
    pub body: Formula,
}

impl Theory {
    /// Without padding the trees are forests, which may be empty.
    pub fn new(text: &str, padding: Padding) -> Theory {
        Theory {
            text: text.into(),
            formulas: Formulas::new(padding == Padding::None),
            alphabet: Alphabet::default(),
            guide: Rc::new(Guide::plain()),
            hats: 0,
            universes: Vec::new(),
            padding,
            main: Part {
                span: 0..text.len(),
                formula: Formula::TRUE,
                defined: Formula::TRUE,
                free: Vec::new(),
                prefix: None,
            },
            parts: Vec::new(),
            mentions: Vec::new(),
            compiled: Compiled::default(),
        }
    }

    pub fn part(&self, span: Span, formula: Formula) -> Part {
        Part { span, formula, defined: Formula::TRUE, free: self.formulas.free(formula).to_vec(), prefix: None }
    }

    /// The text at `span` on one line, without comments, and cut short.
    pub fn excerpt(&self, span: &Span) -> String {
        let code = self.text[span.clone()].lines().map(|line| line.split('#').next().unwrap_or(line));
        let mut characters = code.flat_map(str::split_whitespace).flat_map(|word| word.chars().chain([' ']));
        let start: String = characters.by_ref().take(120).collect();
        format!("{}{}", start.trim_end(), if characters.nth(1).is_some() { "…" } else { "" })
    }

    /// The main formula, then every subformula in the order of the text, each with its depth.
    pub fn outline(&self) -> Vec<(usize, Part)> {
        let mut parts: Vec<&Part> = self.parts.iter().rev().filter(|part| part.span != self.main.span).collect();
        let is_outside = |part: &Part| part.span.start < self.main.span.start || part.span.end > self.main.span.end;
        parts.sort_by_cached_key(|part| (is_outside(part), part.span.start, std::cmp::Reverse(part.span.end)));
        parts.dedup_by_key(|part| part.span.clone());
        let mut open: Vec<&Span> = Vec::new();
        let with_depths = [&self.main].into_iter().chain(parts).map(|part| {
            while open.pop_if(|outer| part.span.start < outer.start || part.span.end > outer.end).is_some() {}
            open.push(&part.span);
            (open.len() - 1, part.clone())
        });
        with_depths.collect()
    }

    /// The subformula at this place in the outline, or else the main one.
    pub fn outlined(&self, place: usize) -> Part {
        self.outline().into_iter().nth(place).map_or(self.main.clone(), |(_, part)| part)
    }

    /// With a track for each free variable.
    pub fn automaton_of(&mut self, part: &Part, budget: &mut Budget) -> Result<Gta> {
        self.formulas.origin = part.span.clone();
        self.automaton(part.formula, &part.free, budget)
    }

    pub fn guided(&mut self, part: &Part, budget: &mut Budget) -> Result<Guided> {
        let automaton = self.automaton_of(part, budget)?;
        let mut guided = self.with_variables(automaton, &part.free);
        if part.defined != Formula::TRUE {
            let free = self.formulas.free(part.defined).to_vec();
            let restriction = self.automaton(part.defined, &free, budget)?;
            guided.restrictions.push(Rc::new(self.with_variables(restriction, &free)));
        }
        Ok(guided)
    }

    pub fn with_variables(&self, automaton: Gta, variables: &[Variable]) -> Guided {
        let variables = variables.iter().map(|&variable| self.formulas.variable(variable).clone());
        Guided::new(automaton, &self.alphabet, variables, self.padding)
    }

    /// The minimal BUDFA of a formula on forests. A label such as `a:x` is an a that the free variable x marks.
    pub fn budfa(&mut self, part: &Part, budget: &mut Budget) -> Result<Budfa> {
        if part.free.len() > MAX_MARKS {
            let message = format!("A BUDFA lists its labels, so it can mark at most {MAX_MARKS} free variables.");
            return Err(Error::limit(message).or_at(part.span.clone()));
        }
        let automaton = self.automaton_of(part, budget)?;
        let (mut marked, mut letters) = (Alphabet::default(), Vec::<Vec<Track>>::new());
        for (bits, label) in
            (0..1 << part.free.len()).flat_map(|bits| self.alphabet.labels().map(move |label| (bits, label)))
        {
            let marks = part.free.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1).map(|(_, &mark)| mark);
            let name = marks.clone().fold(self.alphabet.name(label).to_owned(), |name, mark| {
                name + ":" + &self.formulas.variable(mark).name
            });
            marked.add(&free_name(&name, |name| marked.find(name).is_some()));
            letters.push(spelling(label).into_iter().chain(marks.map(|mark| self.track(mark, &part.free))).collect());
        }
        minimize(&automaton.to_budfa(marked, &letters, budget)?, Algorithm::Hopcroft, budget)
    }
}
