//! Ranked tree automata in Timbuk's format, as VATA and other tools write it.
//!
//! Sections may be empty or missing, and symbols and states need no declaration.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Span};
use crate::base::free_name;
use crate::base::interner::Interner;
use crate::base::scanner::{ARROWS, Scanner, composed, is_blank, quote};
use crate::ranked::{Nfta, Rule, Signature};
use std::borrow::Cow;

const QUOTES: [char; 3] = ['"', '“', '„'];

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Ops,
    Automaton,
    States,
    Finals,
    Transitions,
    /// Prose, up to the next heading or rule.
    Description,
    /// Timbuk's rewrite systems and the like, which say nothing of the automaton.
    Other,
}

const HEADINGS: [(&str, Section); 13] = [
    ("Ops", Section::Ops),
    ("Automaton", Section::Automaton),
    ("States", Section::States),
    ("Final", Section::Finals),
    ("final", Section::Finals),
    ("Transitions", Section::Transitions),
    ("Transition", Section::Transitions),
    ("Vars", Section::Other),
    ("TRS", Section::Other),
    ("Set", Section::Other),
    ("Patterns", Section::Other),
    ("Equations", Section::Other),
    ("Description", Section::Description),
];

#[derive(Clone)]
struct Name<'a> {
    text: Cow<'a, str>,
    span: Span,
    is_quoted: bool,
}

/// A name runs to a blank, a round bracket, `,`, `;` or an arrow. Inside `[ ]` or `{ }` those two are part of it.
fn name_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '[' || c == '{') - i32::from(c == ']' || c == '}');
        let is_arrow = (c == '-' || !c.is_ascii()) && ARROWS.iter().any(|arrow| text[at..].starts_with(arrow));
        is_blank(c) || c.is_control() || c == '(' || c == ')' || (c == ',' || c == ';') && depth <= 0 || is_arrow
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// The next character outside Timbuk's comments, or the start of one that is never closed.
fn peek(scanner: &mut Scanner) -> Option<char> {
    loop {
        let next = scanner.peek()?;
        let ends = [("(*", "*)"), ("/*", "*/"), ("%", "\n")]
            .into_iter()
            .find(|(opener, _)| scanner.rest().starts_with(opener));
        let Some((opener, closer)) = ends else { return Some(next) };
        let rest = &scanner.rest()[opener.len()..];
        let Some(length) = rest.find(closer).map(|at| at + closer.len()).or((opener == "%").then_some(rest.len()))
        else {
            return Some(next);
        };
        scanner.at += opener.len() + length;
    }
}

fn name<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Name<'a>> {
    let missing = scanner.clone();
    if peek(scanner).is_some_and(|next| QUOTES.contains(&next)) {
        return scanner.expect_word(what).map(|word| Name { text: word.text, span: word.span, is_quoted: true });
    }
    let (start, text) = (scanner.at, &scanner.rest()[..name_length(scanner.rest())]);
    scanner.at += text.len();
    if text.is_empty() {
        Err(missing.expected(what))
    } else {
        Ok(Name { text: composed(text), span: start..scanner.at, is_quoted: false })
    }
}

impl Name<'_> {
    /// Splits off the `:2` that follows it, with or without blanks.
    fn number(&mut self, scanner: &mut Scanner) -> Result<Option<usize>> {
        let glued = self.text.rsplit_once(':').filter(|(stem, digits)| {
            !self.is_quoted && !stem.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
        });
        match glued.map(|(stem, digits)| (stem.to_owned(), digits.len())) {
            Some((stem, digits)) => (self.text, scanner.at) = (stem.into(), scanner.at - digits),
            None if scanner.eat(":") => {}
            None => return Ok(None),
        }
        Ok(Some(usize::try_from(scanner.integer("an arity")?).unwrap_or(usize::MAX)))
    }
}

pub fn looks_like_timbuk(text: &str) -> bool {
    let mut scanner = Scanner::new(text).across_lines();
    if !name(&mut scanner, "").is_ok_and(|first| ["Ops", "Automaton"].contains(&&*first.text)) {
        return false;
    }
    // `Ops +:2` declares a symbol, while `Ops + a` is a forest.
    let mut ahead = scanner.clone();
    let has_arity =
        name(&mut ahead, "").and_then(|mut symbol| symbol.number(&mut ahead)).is_ok_and(|arity| arity.is_some());
    has_arity || !scanner.eat_any(&["(", "+", ":=", ","]) && peek(&mut scanner).is_some()
}

#[derive(Default)]
struct Reading<'a> {
    signature: Signature,
    has_ops: bool,
    states: Interner<String>,
    listed_states: usize,
    finals: Vec<u32>,
    rules: Vec<Rule>,
    /// Rules without brackets, which may read a leaf or a state.
    bare: Vec<(Name<'a>, u32)>,
    /// The states that first turn up as a rule's child.
    first_read: Vec<(u32, Span)>,
}

impl<'a> Reading<'a> {
    fn state(&mut self, scanner: &mut Scanner<'a>) -> Result<u32> {
        let mut name = name(scanner, "a state")?;
        name.number(scanner)?;
        Ok(self.states.intern(name.text.as_ref()))
    }

    fn add_rule(&mut self, symbol: &Name, children: Vec<u32>, to: u32) -> Result<()> {
        let symbol =
            self.signature.add(&symbol.text, children.len()).map_err(|error| error.or_at(symbol.span.clone()))?;
        self.rules.push(Rule { symbol: Some(symbol), children, to });
        Ok(())
    }

    fn rule(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        let (head, mut children) = (name(scanner, "a rule such as f(p, q) -> r")?, Vec::new());
        let has_brackets = peek(scanner) == Some('(') && scanner.eat("(");
        while has_brackets && !scanner.eat(")") {
            if !children.is_empty() && !scanner.eat(",") {
                return Err(scanner.expected("`,` or `)`"));
            }
            let start = scanner.clone().start();
            let (known, child) = (self.states.len(), self.state(scanner)?);
            if child as usize == known {
                self.first_read.push((child, start..scanner.at));
            }
            children.push(child);
        }
        if !scanner.eat_arrow() {
            return Err(scanner.expected(&format!("`->` in the rule for {}", head.text)));
        }
        let to = self.state(scanner)?;
        if has_brackets {
            return self.add_rule(&head, children, to);
        }
        self.bare.push((head, to));
        Ok(())
    }

    /// A bare name is a state if it is no known symbol, and is listed as a state or used as one beside a list of symbols.
    fn finish(mut self) -> Result<Nfta> {
        let known = self.signature.symbols.clone();
        for (head, to) in std::mem::take(&mut self.bare) {
            let state = self
                .states
                .find(head.text.as_ref())
                .filter(|&state| self.has_ops || (state as usize) < self.listed_states);
            match state.filter(|&from| (from != to || self.has_ops) && known.find(&head.text).is_none()) {
                Some(from) => self.rules.push(Rule { symbol: None, children: vec![from], to }),
                None => self.add_rule(&head, Vec::new(), to)?,
            }
        }
        let count = self.states.len();
        let (states, mut is_given) = (self.states.into_vec(), vec![false; count]);
        self.rules.iter().for_each(|rule| is_given[rule.to as usize] = true);
        for (state, span) in self.first_read {
            let name = &states[state as usize];
            if !is_given[state as usize] && self.signature.symbols.find(name).is_some() {
                return Err(Error::at(
                    span,
                    format!(
                        "{name} is a symbol, and a rule's children are states. Add a rule `{name} -> q`, and write q here."
                    ),
                ));
            }
        }
        let mut accepting = vec![false; count];
        self.finals.into_iter().for_each(|state| accepting[state as usize] = true);
        Ok(Nfta::new(self.signature, states, accepting, self.rules))
    }
}

/// Whether a whole rule follows.
fn starts_rule(scanner: &Scanner) -> bool {
    Reading::default().rule(&mut scanner.clone()).is_ok()
}

pub fn read(text: &str, _notes: &mut crate::base::notes::Notes) -> Result<Nfta> {
    let (mut scanner, mut reading) = (Scanner::new(text).across_lines(), Reading::default());
    let (mut section, mut has_name) = (Section::Transitions, false);
    while let Some(next) = peek(&mut scanner) {
        if scanner.rest().starts_with("(*") || scanner.rest().starts_with("/*") {
            return Err(Error::at(scanner.at..scanner.at + 2, "This comment is never closed."));
        }
        let mut ahead = scanner.clone();
        let mut quoted = ahead.clone();
        let is_quoted = QUOTES.contains(&next) && quoted.quoted().is_ok();
        let word = &ahead.rest()[..if is_quoted { quoted.at - ahead.at } else { name_length(ahead.rest()) }];
        ahead.at += word.len();
        let is_rule = peek(&mut ahead) == Some('(') || ahead.clone().eat_arrow();
        let heading = HEADINGS.iter().find(|(heading, _)| *heading == word && !is_rule);
        // Only after the rules or before the automaton can one of Timbuk's other sections start.
        match heading.filter(|(_, new)| *new != Section::Other || !matches!(section, Section::States | Section::Finals))
        {
            Some((_, Section::Automaton)) if std::mem::replace(&mut has_name, true) => {
                return Err(Error::at(
                    scanner.at..scanner.at + word.len(),
                    "This is a second automaton. Give each a file or a statement of its own.",
                ));
            }
            Some(&(_, new)) => {
                _ = new == Section::Finals && ahead.eat_token(&["States", "states"]);
                (section, scanner) = (new, ahead);
            }
            None if next == ';' || next == ',' && section != Section::Transitions => scanner.at += 1,
            None => match section {
                Section::Other | Section::Description if section == Section::Other || !starts_rule(&scanner) => {
                    scanner.at += word.len().max(next.len_utf8())
                }
                _ if is_rule || section == Section::Transitions => {
                    section = Section::Transitions;
                    reading.rule(&mut scanner)?;
                }
                Section::Ops => {
                    let mut symbol = name(&mut scanner, "a symbol such as f:2")?;
                    let lacking =
                        Error::at(symbol.span.clone(), format!("{0} needs its arity, as in {0}:2.", symbol.text));
                    let arity = symbol.number(&mut scanner)?.ok_or(lacking)?;
                    reading.signature.add(&symbol.text, arity).map_err(|error| error.or_at(symbol.span))?;
                    reading.has_ops = true;
                }
                Section::States => {
                    reading.listed_states = reading.listed_states.max(reading.state(&mut scanner)? as usize + 1)
                }
                Section::Finals => reading.state(&mut scanner).map(|state| reading.finals.push(state))?,
                _ => name(&mut scanner, "the automaton's name").map(|_| section = Section::Transitions)?,
            },
        }
    }
    reading.finish()
}

fn word(name: &str) -> Cow<'_, str> {
    let is_plain = !name.is_empty()
        && name_length(name) == name.len()
        && !name.contains(':')
        && !name.starts_with(['#', '%', '/', '"', '“', '„']);
    let is_balanced = name.matches(['[', '{']).count() == name.matches([']', '}']).count();
    if is_plain && is_balanced && HEADINGS.iter().all(|(heading, _)| *heading != name) {
        name.into()
    } else {
        quote(name).into()
    }
}

/// An ε-rule from a state that has a symbol's name would read back as a rule for that symbol.
fn state_names(automaton: &Nfta) -> Vec<String> {
    let (mut names, symbols) = (automaton.states.clone(), &automaton.signature.symbols);
    for rule in automaton.rules().iter().filter(|rule| rule.symbol.is_none()) {
        let from = rule.children[0] as usize;
        if symbols.find(&names[from]).is_some() {
            names[from] =
                free_name(&names[from], |name| symbols.find(name).is_some() || names.iter().any(|taken| taken == name));
        }
    }
    names
}

pub fn write(name: &str, automaton: &Nfta) -> String {
    let names = state_names(automaton);
    let state = |&state: &u32| word(&names[state as usize]);
    let list =
        |states: &mut dyn Iterator<Item = u32>| states.map(|number| format!(" {}", state(&number))).collect::<String>();
    let all = || 0..automaton.states.len() as u32;
    let ops: String = automaton.signature.iter().map(|(symbol, arity)| format!(" {}:{arity}", word(symbol))).collect();
    let (states, finals) = (list(&mut all()), list(&mut all().filter(|&state| automaton.accepting[state as usize])));
    let rule = |Rule { symbol, children, to }: &Rule| {
        let children = children.iter().map(state).collect::<Vec<_>>().join(",");
        match symbol.map(|symbol| word(automaton.signature.symbols.name(symbol))) {
            Some(symbol) if !children.is_empty() => format!("\n{symbol}({children}) -> {}", state(to)),
            symbol => format!("\n{} -> {}", symbol.unwrap_or(children.into()), state(to)),
        }
    };
    let rules: String = automaton.rules().iter().map(rule).collect();
    format!("Ops{ops}\nAutomaton {}\nStates{states}\nFinal States{finals}\nTransitions{rules}", word(name))
}

/// For other tools, which know no ε-rules and no commas in names.
pub fn export(name: &str, automaton: &Nfta, budget: &Budget) -> Result<String> {
    let mut automaton = automaton.without_epsilon(budget)?;
    if automaton.states.iter().any(|state| state.contains(',') || word(state) != *state) {
        automaton = automaton.renumbered();
    }
    Ok(write(name, &automaton) + "\n")
}

/// `f:2 a:0`.
pub fn read_signature(text: &str) -> Result<Signature> {
    const HEADING: &str = "Ops ";
    let unshifted = |error: Error| {
        error.with_span_moved(|span| span.start.saturating_sub(HEADING.len())..span.end.saturating_sub(HEADING.len()))
    };
    Ok(read(&format!("{HEADING}{text}"), &mut Default::default()).map_err(unshifted)?.signature)
}
