//! Hedge automata, stepwise automata and DTDs, which all read a node's children with a word automaton.

use super::notation::{Family, Syntax};
use super::universe::Universe;
use super::{Machine, Portrait, Size, Told, json_of_language};
use crate::automaton::Language;
use crate::automaton::bottom_up::{Below, BottomUp, Labelling};
use crate::automaton::hedge::{Flavor, Hedge};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::automaton::Arrangement;
use crate::draw::{self, Scene, allow_picture};
use crate::forest::{Alphabet, Forest, Label};
use crate::formats::hedge;
use crate::formats::sketch::{Dialect, Head, horizontal};
use crate::formats::xml::{self, dtd};
use crate::story::forests::run::Input;
use crate::story::frame::Gap;
use crate::story::portrayal::Subject;
use crate::story::trees::hedge_rules::HedgeRules;
use crate::story::trees::rules::{Lit, Rules};
use crate::story::trees::run::Run;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Of a node with more children, only the first are lit among its label's neighbours.
const MAX_LIT_CHILDREN: usize = 200;

pub const HEDGE: Syntax = Syntax {
    keyword: "hedge",
    title: "hedge automaton",
    family: Family::Unranked,
    sample: "a -> p\nb(p+ q?) -> q\nfinal q",
    reminder: &[
        ("a(p* (q | r)?) -> q", "a regular expression over the children's states"),
        ("b -> p", "a leaf"),
        ("| * + ? .", "or, repeats, optional, any state"),
        ("final p, q", "one root, in one of these states"),
        ("roots (p q)*", "or else the rows of roots"),
    ],
    dialect: Some(Dialect::Hedge),
    read: |reading| Ok(Rc::new(hedge::read(reading.text, reading.alphabet, reading.budget)?)),
    relabel: |text, old, new| Ok(hedge::relabel(text, old, new)),
};

pub const STEPWISE: Syntax = Syntax {
    keyword: "stepwise",
    title: "stepwise automaton",
    sample: "a -> s\ns + q -> t\ns gives q\nt gives q\nfinal q",
    reminder: &[
        ("a -> s", "an a starts reading its children in s"),
        ("s + q -> t", "after a child in state q"),
        ("t gives q", "the node's state, if its children end in t"),
        ("final q", "one root, in this state"),
        ("roots s, then accepting t", "or else the rows of roots, on two lines"),
    ],
    dialect: Some(Dialect::Stepwise),
    read: |reading| Ok(Rc::new(hedge::read_stepwise(reading.text, reading.alphabet, reading.budget)?)),
    ..HEDGE
};

pub const DTD: Syntax = Syntax {
    keyword: "dtd",
    title: "DTD",
    family: Family::Unranked,
    sample: "<!ELEMENT list (item+)>\n<!ELEMENT item (#PCDATA | list)*>",
    reminder: &[
        ("<!ELEMENT a (b, (c | d)*)>", "also EMPTY, ANY and #PCDATA"),
        ("<!ENTITY % n \"…\"> %n;", "parameter entities"),
        ("<![INCLUDE[ … ]]>", "conditional sections"),
        ("<?root a?>", "the root; else any element"),
        ("<?file x.ent?>", "what follows is that external file"),
    ],
    dialect: None,
    read: |reading| {
        let schema = dtd::read(reading.text, reading.budget);
        Ok(Rc::new(schema.map_err(|error| xml::places::locate(error, reading.text))?))
    },
    relabel: xml::rename::element,
};

fn syntax(automaton: &Hedge) -> &'static Syntax {
    if automaton.flavor == Flavor::Stepwise { &STEPWISE } else { &HEDGE }
}

/// The rule that a node with this label and these children lacks.
fn gap(automaton: &Hedge, label: &str, below: Below) -> Option<Gap> {
    let head = Head::Symbol(label.into());
    let children: Vec<Piece> = below.iter().map(|states| automaton.state(states[0])).collect();
    if automaton.flavor == Flavor::Hedge {
        return Some(Gap::of_rule(Dialect::Hedge.rule(head, children, None), Role::Vertical, &automaton.states));
    }
    let gap = |head, children, role, targets| Gap::of_rule(Dialect::Stepwise.rule(head, children, None), role, targets);
    let places: BTreeSet<&String> = automaton.rules.iter().flatten().flat_map(|rule| &rule.places).collect();
    let places: Vec<String> = places.into_iter().cloned().collect();
    let Some(rule) = automaton.alphabet.find(label).and_then(|label| automaton.rules[label.index()].first()) else {
        return Some(gap(head, Vec::new(), Role::Horizontal, &places));
    };
    let (reached, read) = rule.read(below);
    let place = horizontal(rule.places.get(reached[0] as usize)?);
    Some(match children.into_iter().nth(read) {
        Some(child) => gap(Head::Append, vec![place, child], Role::Horizontal, &places),
        None => gap(Head::Gives, vec![place], Role::Vertical, &automaton.states),
    })
}

impl Machine for Hedge {
    fn noun(&self) -> &'static str {
        "a hedge automaton"
    }

    fn summary(&self) -> String {
        match self.flavor {
            Flavor::Schema => format!("DTD, {}", counted(self.alphabet.len(), "element")),
            _ => format!("{}, {}", syntax(self).keyword, counted(self.states.len(), "state")),
        }
    }

    fn size(&self) -> Size {
        let [places, moves] = self.horizontal_size();
        let outputs = self.rules.iter().flatten().flat_map(|rule| rule.words.outputs.iter().flatten());
        Size { states: self.states.len(), horizontal: Some(places), transitions: moves + outputs.count() }
    }

    /// An element's name is never a chain, so a DTD gives none.
    fn labels(&self) -> Option<&Alphabet> {
        (self.flavor != Flavor::Schema).then_some(&self.alphabet)
    }

    fn universe(&self) -> Option<Universe> {
        Some(Universe::Forests(self.alphabet.clone()))
    }

    fn language(&self, budget: &Budget) -> Result<Language> {
        self.to_bunfa(budget).map(Into::into)
    }

    fn verdict(&self, forest: &Forest) -> Option<(bool, Rich)> {
        let run = Labelling::of(self, forest);
        Some((run.is_accepted, run.reason(self, forest)))
    }

    fn caveat(&self) -> &str {
        &self.caveat
    }

    fn bytes(&self) -> u64 {
        let rules: u64 = self.rules.iter().flatten().chain([&self.roots]).map(|rule| rule.bytes()).sum();
        rules + 64 * (self.states.len() + self.rules.len()) as u64
    }

    fn written(&self, _: &str) -> Option<(&'static Syntax, String)> {
        Some((syntax(self), hedge::write(self)))
    }

    fn json(&self, budget: &Budget) -> Result<serde_json::Value> {
        json_of_language(self.language(budget)?, syntax(self).keyword, budget)
    }

    fn picture(&self, name: &str, _: &Arrangement, _: &Budget) -> Result<Scene> {
        allow_picture(self.horizontal_size()[0])?;
        Ok(draw::hedge::word_automata(name, self))
    }

    fn portrait(self: Rc<Self>) -> Option<Portrait> {
        let rules = Rc::new(HedgeRules::new(self.clone()));
        if self.flavor == Flavor::Schema {
            let sentence = format!("{}. {}", counted(self.alphabet.len(), "element"), self.caveat).into();
            let roots = self.alphabet.sorted().into();
            return Some(Portrait {
                sentence,
                rules,
                legend: "which element may hold which",
                roots,
                offers: Vec::new(),
            });
        }
        let places = counted(self.horizontal_size()[0], "horizontal state");
        let sentence = format!("{}, and {places}.", counted(self.states.len(), "state")).into();
        Some(Portrait {
            sentence,
            rules,
            legend: "each rule reads the children's states",
            roots: Vec::new(),
            offers: vec![("finite", "Is it finite?")],
        })
    }

    fn run(self: Rc<Self>, subject: Subject, input: Input, _: &mut Budget) -> Told {
        let book = Rc::new(HedgeRules::new(self.clone()));
        let noun = if self.flavor == Flavor::Schema { "DTD" } else { "automaton" };
        let rules = Rules::new(format!("The {noun} {}", subject.name), book.clone());
        let labels = self.alphabet.clone();
        let in_use = move |label: Label, below: Below, _: &[u32]| {
            let children = below.iter().copied().flatten().take(MAX_LIT_CHILDREN).map(|&state| book.state(state));
            let things = [labels.piece(label)].into_iter().chain(children).collect();
            Lit { rules: book.tried(label, below), things, ..Lit::default() }
        };
        let mut run = Run::new(self.clone(), rules, Box::new(in_use), input.forest);
        run.outcome.reason.push(rich!(" ", self.caveat.as_str()));
        run.gap = run.stuck().and_then(|(label, below)| gap(&self, label, &below));
        Ok(Rc::new(run))
    }
}
