//! A text of any notation, read into core formulas, with the trees that they speak of.

use super::compile::Compiled;
use super::formula::{Formula, Formulas, Kind, Variable};
use super::guided::Guided;
use super::types::Types;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::{Budfa, Language, construct};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Span};
use crate::base::free_name;
use crate::forest::{Alphabet, Label};
use crate::guided::plain::spelling;
use crate::guided::{Gta, Guide, Padding, Region, Track};
use std::rc::Rc;

/// A BUDFA's labels carry every combination of the free variables.
const MAX_MARKS: usize = 12;
/// The room of one such label and of its bits, without its name.
const LABEL_BYTES: usize = 128;
/// A conjunction of so many sentences is built from their BUDFAs.
const MANY_SENTENCES: usize = 4;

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
    pub types: Types,
    /// The restrictions of the free variables, in order. Only trees that meet them matter.
    pub assumptions: Vec<Formula>,
    pub main: Part,
    /// The subformulas as they are written. Their spans nest.
    pub parts: Vec<Part>,
    /// Where each predicate is written, and its name.
    pub predicates: Vec<(Span, String)>,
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

/// The minimal automaton of the forests that are in these languages, or outside them.
fn region(languages: &[(&Language, bool)], budget: &mut Budget) -> Result<Budfa> {
    let product = Product::region(languages).build(budget)?;
    minimize(&*product.to_budfa(budget)?, Algorithm::Hopcroft, budget)
}

impl Theory {
    /// Without padding the trees are forests, which may be empty.
    pub fn new(text: &str, padding: Padding) -> Theory {
        Theory {
            text: text.into(),
            formulas: Formulas::new(padding == Padding::None),
            alphabet: Alphabet::default(),
            guide: Rc::new(Guide::plain()),
            hats: Region::default(),
            universes: Vec::new(),
            padding,
            types: Types::default(),
            assumptions: Vec::new(),
            main: Part {
                span: 0..text.len(),
                formula: Formula::TRUE,
                defined: Formula::TRUE,
                free: Vec::new(),
                prefix: None,
            },
            parts: Vec::new(),
            predicates: Vec::new(),
            mentions: Vec::new(),
            compiled: Compiled::default(),
        }
    }

    pub fn assume(&mut self, restrictions: &[Formula]) {
        self.assumptions = restrictions.iter().flat_map(|&restriction| self.formulas.conjuncts(restriction)).collect();
        self.assumptions.retain(|&assumption| !self.formulas.free(assumption).is_empty());
        self.assumptions.sort_unstable();
        self.assumptions.dedup();
    }

    pub fn is_on_strings(&self) -> bool {
        self.padding == Padding::Trailing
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

    /// A guided automaton has an entry for every two states, but a BUDFA has few vertical ones. So its products are smaller.
    fn budfa_of_sentences(&mut self, part: &Part, budget: &mut Budget) -> Result<Budfa> {
        let mut all = Language::from(construct::everything(self.alphabet.clone(), budget)?);
        for formula in self.formulas.conjuncts(part.formula.positive()) {
            let factor = Language::from(self.budfa(&self.part(part.span.clone(), formula), budget)?);
            all = region(&[(&all, true), (&factor, true)], budget)?.into();
        }
        region(&[(&all, !part.formula.is_negated())], budget)
    }

    /// The minimal BUDFA of a formula on forests. A label such as `a:x` is an a that the free variable x marks.
    pub fn budfa(&mut self, part: &Part, budget: &mut Budget) -> Result<Budfa> {
        if part.free.len() > MAX_MARKS {
            let message = format!("A BUDFA lists its labels, so it can mark at most {MAX_MARKS} free variables.");
            return Err(Error::limit(message).or_at(part.span.clone()));
        }
        if part.free.is_empty()
            && self.formulas.form(part.formula).kind == Kind::All
            && self.formulas.form(part.formula).operands.len() >= MANY_SENTENCES
        {
            return self.budfa_of_sentences(part, budget);
        }
        let marks: usize = part.free.iter().map(|&mark| 1 + self.formulas.variable(mark).name.len()).sum();
        let bytes: u64 = self.alphabet.names().map(|label| (LABEL_BYTES + label.len() + marks) as u64).sum();
        budget.allow_memory(bytes << part.free.len(), "Listing the labels with their marks")?;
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
