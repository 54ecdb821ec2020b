//! From a draft to its automaton. Where the text can mean two things, the choice leaves a note.

use super::draft::{Declared, Draft};
use super::lists::{filled, members};
use super::names::Name;
use super::rules::{Form, WrittenRule};
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::notes::Notes;
use crate::ranked::{Nfta, Rule, Signature};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

impl<'a> Draft<'a> {
    pub fn automaton(mut self, notes: &mut Notes) -> Result<Nfta> {
        self.settle(notes)?;
        if self.finals.is_none() && !self.rules.is_empty() {
            notes.add("No state is final, so no tree is accepted. Add a line such as `Final States q`.");
        }
        self.note_stray_states(notes);
        let signature = self.signature(notes)?;
        let mut states = Interner::<String>::default();
        let mut number = |state: &Name| states.intern(state.text.as_ref());
        self.states.iter().for_each(|state| _ = number(state));
        let finals: Vec<u32> = self.finals.iter().flatten().map(&mut number).collect();
        let mut rules = Vec::new();
        for WrittenRule { head, form, children, targets, .. } in &self.rules {
            let symbol = signature.symbols.find(&head.text).filter(|_| *form == Form::Symbol);
            let children = if symbol.is_some() { children.as_slice() } else { std::slice::from_ref(head) };
            let children: Vec<u32> = children.iter().map(&mut number).collect();
            rules.extend(targets.iter().map(|to| Rule { symbol, children: children.clone(), to: number(to) }));
        }
        self.refuse_symbols_as_children(&signature)?;
        let mut accepting = vec![false; states.len()];
        finals.into_iter().for_each(|state| accepting[state as usize] = true);
        Ok(Nfta::new(signature, states.into_vec(), accepting, rules))
    }

    /// Afterwards each name is one state or one symbol, and no rule is `Bare`.
    pub fn settle(&mut self, notes: &mut Notes) -> Result<()> {
        self.settle_f();
        self.open_sets(notes)?;
        self.states = filled(std::mem::take(&mut self.states))?;
        self.finals = self.finals.take().map(filled).transpose()?;
        self.settle_bare_rules(notes);
        Ok(())
    }

    /// Two spellings of one state, such as q1 and q_1, would otherwise change the language without a word.
    fn note_stray_states(&self, notes: &mut Notes) {
        let used = self.rule_states();
        let finals = self.finals.as_deref().unwrap_or_default();
        if let Some(first) = finals.first()
            && !self.rules.is_empty()
            && !finals.iter().any(|state| used.contains(&*state.text))
        {
            notes.add(format!("No rule has the final state {}, so no tree is accepted.", first.text));
        }
        let listed: FxHashSet<&str> = self.states.iter().map(|state| state.text.as_ref()).collect();
        let stray = used.into_iter().filter(|state| !listed.contains(state)).min();
        if let Some(stray) = stray.filter(|_| self.is_tuple && !listed.is_empty()) {
            notes.add(format!("{stray} is not among the listed states, so it was added to them."));
        }
    }

    fn settle_f(&mut self) {
        let Some(members) = self.f.take() else { return };
        let states = self.rule_states();
        let is_symbol = |member: &Declared| {
            let name = member.name.text.as_ref();
            member.arity.is_some() || !states.contains(name) && self.rules.iter().any(|rule| rule.head.text == name)
        };
        if self.finals.is_some() || members.iter().any(is_symbol) {
            self.symbols.extend(members);
        } else {
            self.finals = Some(members.into_iter().map(|member| member.name).collect());
        }
    }

    fn rule_states(&self) -> FxHashSet<&str> {
        let states = self.rules.iter().flat_map(|rule| rule.children.iter().chain(&rule.targets));
        states.map(|state| state.text.as_ref()).collect()
    }

    /// Braces make a set of states, unless the text names its states so, as a subset automaton does.
    fn open_sets(&mut self, notes: &mut Notes) -> Result<()> {
        let among_others = |list: &[Name]| list.len() > 1 && list.iter().any(Name::is_group);
        let names_states_so = self.has_nested_groups
            || among_others(&self.states)
            || self.rules.iter().any(|rule| rule.children.iter().any(Name::is_group));
        for rule in &mut self.rules {
            if let ([only], false) = (rule.targets.as_slice(), names_states_so)
                && only.is_group()
            {
                notes.add("Braces after an arrow were read as a choice of states, with a rule for each.");
                rule.targets = members(only)?;
            }
        }
        let is_set =
            |list: &[Name]| matches!(list, [only] if only.is_group() && !self.rule_states().contains(&*only.text));
        let states_are_set = is_set(&self.states);
        let finals_are_set = self.finals.as_deref().is_some_and(is_set);
        if states_are_set {
            self.states = members(&self.states[0])?;
        }
        let is_listed = |name: &Name| self.states.iter().any(|state| state.text == name.text);
        if let Some(finals) = self.finals.as_mut().filter(|finals| finals_are_set && !is_listed(&finals[0])) {
            *finals = members(&finals[0])?;
        }
        Ok(())
    }

    /// In `p -> q`, p is a state if it is no symbol, and is listed as a state, is used as one beside a list of
    /// symbols, or is a state that some tree gets.
    fn settle_bare_rules(&mut self, notes: &mut Notes) {
        let listed: FxHashSet<&str> = self.states.iter().map(|state| state.text.as_ref()).collect();
        let mut used = self.rule_states();
        used.extend(self.finals.iter().flatten().map(|state| state.text.as_ref()));
        let has_symbols = !self.symbols.is_empty();
        let loops = self.epsilon_loops(&listed, &used, notes);
        let is_own_leaf = |rule: &WrittenRule| rule.is_loop() && !loops.contains(&*rule.head.text);
        let heads = self.rules.iter().filter(|rule| rule.form == Form::Symbol || is_own_leaf(rule));
        let symbols = self.symbols.iter().map(|symbol| &symbol.name).chain(heads.map(|rule| &rule.head));
        let symbols: FxHashSet<&str> = symbols.map(|symbol| symbol.text.as_ref()).collect();
        let form_of = |rule: &WrittenRule| match rule.head.text.as_ref() {
            _ if rule.form != Form::Bare => rule.form,
            head if symbols.contains(head) => Form::Symbol,
            head if listed.contains(head) || loops.contains(head) => Form::Epsilon,
            head if has_symbols && used.contains(head) => Form::Epsilon,
            head if used.contains(head) => Form::Bare,
            _ => Form::Symbol,
        };
        let forms: Vec<Form> = self.rules.iter().map(form_of).collect();
        self.rules.iter_mut().zip(&forms).for_each(|(rule, &form)| rule.form = form);
        if !forms.contains(&Form::Bare) {
            return;
        }
        let reached = reached_states(&self.rules);
        for rule in self.rules.iter_mut().filter(|rule| rule.form == Form::Bare) {
            let head = rule.head.text.as_ref();
            rule.form = if reached.contains(head) { Form::Epsilon } else { Form::Symbol };
            if rule.form == Form::Epsilon {
                notes.add(epsilon_note(head, &rule.targets[0].text));
            }
        }
    }

    /// The states whose `q -> q` is an ε-rule. Those are the declared ones, unless the text has no other leaves and so
    /// names its states after them, as in `0 -> 0, 1 -> 1, not(0) -> 1`.
    fn epsilon_loops(&self, listed: &FxHashSet<&str>, used: &FxHashSet<&str>, notes: &mut Notes) -> FxHashSet<&str> {
        let loops = self.rules.iter().filter(|rule| rule.is_loop());
        let mut loops: FxHashSet<&str> = loops.map(|rule| rule.head.text.as_ref()).collect();
        if loops.is_empty() {
            return loops;
        }
        let symbols: FxHashSet<&str> = self.symbols.iter().map(|symbol| symbol.name.text.as_ref()).collect();
        let finals: FxHashSet<&str> = self.finals.iter().flatten().map(|state| state.text.as_ref()).collect();
        let is_other_leaf = |rule: &WrittenRule| {
            let head = rule.head.text.as_ref();
            let is_symbol = symbols.contains(head) || !used.contains(head) && !listed.contains(head);
            rule.children.is_empty() && (rule.form == Form::Symbol || rule.form == Form::Bare && is_symbol)
        };
        let has_other_leaf = self.rules.iter().any(is_other_leaf);
        let needs_leaves = self.rules.iter().any(|rule| !rule.children.is_empty());
        let has_symbols = !symbols.is_empty();
        loops.retain(|name| match listed.contains(name) {
            true => has_symbols || has_other_leaf || !needs_leaves,
            false => has_other_leaf && (has_symbols || finals.contains(name)),
        });
        if let Some(state) = loops.iter().min()
            && !has_symbols
        {
            notes.add(epsilon_note(state, state));
        }
        loops
    }

    /// The declared symbols come first. Where no rule gives one its declared arity, the rules hold.
    fn signature(&self, notes: &mut Notes) -> Result<Signature> {
        let rules = || self.rules.iter().filter(|rule| rule.form == Form::Symbol);
        let mut in_use = FxHashMap::<&str, BTreeSet<usize>>::default();
        rules().for_each(|rule| _ = in_use.entry(&rule.head.text).or_default().insert(rule.children.len()));
        let mut declared = FxHashMap::<&str, BTreeSet<usize>>::default();
        self.symbols.iter().for_each(|symbol| declared.entry(&symbol.name.text).or_default().extend(symbol.arity));
        let is_confirmed = |symbol: &str| in_use.get(symbol).is_none_or(|used| !used.is_disjoint(&declared[symbol]));
        let mut signature = Signature::default();
        let mut add = |name: &Name, arity: usize| {
            let added = signature.add_written(&name.text, name.is_quoted, arity);
            added.map(drop).map_err(|error| error.or_at(name.span.clone()))
        };
        for Declared { name, arity, .. } in &self.symbols {
            let symbol = name.text.as_ref();
            let arity = match (*arity, in_use.get(symbol).and_then(|used| used.first().copied())) {
                (Some(declared), Some(used)) if !is_confirmed(symbol) => {
                    notes.add(format!(
                        "{symbol} is declared with arity {declared}, but was given {used}, as in its rules."
                    ));
                    used
                }
                (Some(arity), _) | (_, Some(arity)) => arity,
                (None, None) if self.is_tuple => {
                    notes.add(format!("{symbol} has no arity and no rule, so it was taken for a leaf."));
                    0
                }
                (None, None) => {
                    return Err(Error::at(name.span.clone(), format!("{symbol} needs its arity, as in {symbol}:2.")));
                }
            };
            add(name, arity)?;
        }
        for WrittenRule { head, children, .. } in rules() {
            let symbol = head.text.as_ref();
            let arity = children.len();
            let known = declared.get(symbol);
            if !known.is_some_and(|known| known.contains(&arity)) && in_use[symbol].len() > 1 {
                // Some tools declare every symbol with the arity 0.
                if let Some(known) = known.and_then(BTreeSet::last).filter(|&&known| known > 0 && is_confirmed(symbol))
                {
                    let advice = format!("If it has both, declare {symbol}:{arity} too.");
                    let complaint = format!("{symbol} has arity {arity} here, but {known} elsewhere. {advice}");
                    return Err(Error::at(head.span.clone(), complaint));
                }
                notes.add(format!("The rules give {symbol} several arities, and each was kept."));
            }
            add(head, arity)?;
        }
        Ok(signature)
    }

    fn refuse_symbols_as_children(&self, signature: &Signature) -> Result<()> {
        let targets = self.rules.iter().flat_map(|rule| &rule.targets);
        let states = self.states.iter().chain(self.finals.iter().flatten()).chain(targets);
        let states: FxHashSet<&str> = states.map(|state| state.text.as_ref()).collect();
        let mut children = self.rules.iter().flat_map(|rule| &rule.children);
        let is_symbol = |child: &&Name| !states.contains(&*child.text) && signature.symbols.find(&child.text).is_some();
        let Some(Name { text, span, .. }) = children.find(is_symbol) else { return Ok(()) };
        let advice = format!("Add a rule `{text} -> q`, and write q here.");
        Err(Error::at(span.clone(), format!("{text} is a symbol, and a rule's children are states. {advice}")))
    }
}

fn epsilon_note(from: &str, to: &str) -> String {
    format!("{from} -> {to} was read as an ε-rule, since {from} is a state. For a leaf, write {from}() -> {to}.")
}

/// The states that some tree gets, if each rule that may be an ε-rule is one.
fn reached_states(rules: &[WrittenRule]) -> FxHashSet<String> {
    let mut waiting: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    let mut lacking = Vec::new();
    for (number, rule) in rules.iter().enumerate() {
        let sources = if rule.form == Form::Symbol { &rule.children } else { std::slice::from_ref(&rule.head) };
        sources.iter().for_each(|source| waiting.entry(&source.text).or_default().push(number));
        lacking.push(sources.len());
    }
    let mut ready: Vec<usize> = (0..rules.len()).filter(|&number| lacking[number] == 0).collect();
    let mut reached = FxHashSet::default();
    while let Some(number) = ready.pop() {
        for target in &rules[number].targets {
            reached.insert(target.text.to_string());
            for user in waiting.remove(target.text.as_ref()).unwrap_or_default() {
                lacking[user] -= 1;
                ready.extend((lacking[user] == 0).then_some(user));
            }
        }
    }
    reached
}
