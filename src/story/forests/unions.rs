//! Hopcroft and Karp's test of equivalence, one pair of states at a time.

use crate::automaton::equivalence::{Finding, HopcroftKarp};
use crate::automaton::explore::Origin;
use crate::automaton::smallest::Witness;
use crate::automaton::stepper::Total;
use crate::automaton::{BySort, Language, Sort};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::draw::Key;
use crate::draw::table::Table;
use crate::forest::Forest;
use crate::story::frame::{Effect, Frame, Panel, Part, Section};
use crate::story::portrayal::{Marks, Portrayal, Subject};
use crate::story::{Story, Viewing};

const MAX_STEPS: usize = 1000;
const MAX_SHOWN_NODES: usize = 1000;

/// Two states that are compared. A nondeterministic automaton's are sets.
struct Pair {
    sort: Sort,
    numbers: [u32; 2],
    names: [Rich; 2],
    is_union: bool,
}

struct Step {
    sentence: Rich,
    pair: Option<Pair>,
    /// The forest that tells the languages apart.
    witness: Option<Forest>,
}

pub struct Unions {
    names: [String; 2],
    automata: [Portrayal; 2],
    steps: Vec<Step>,
}

/// A class of the union-find, as its states on the left and on the right.
type Merged<'a> = [Vec<(u32, &'a Rich)>; 2];

impl Unions {
    pub fn new(subjects: [Subject; 2], languages: [&Language; 2], budget: &mut Budget) -> Result<Unions> {
        let portray =
            |side: usize| Ok::<_, crate::Error>(Portrayal::of(subjects[side], languages[side].to_rules(budget)?));
        let automata = [portray(0)?, portray(1)?];
        // Under the names that the pictures use.
        let [left, right] = automata.each_ref().map(|portrayal| Language::Rules(portrayal.automaton.clone()));
        let names = subjects.map(|subject| subject.name.to_owned());
        let steps = watch(HopcroftKarp::new(&left, &right), &names, budget)?;
        Ok(Unions { names, automata, steps })
    }

    fn merged(&self, step: usize, sort: Sort) -> Vec<Merged<'_>> {
        let mut classes: Vec<Merged> = Vec::new();
        let pairs = self.steps[..=step].iter().filter_map(|step| step.pair.as_ref());
        for pair in pairs.filter(|pair| pair.is_union && pair.sort == sort) {
            let mut merged = Merged::default();
            for side in [0, 1] {
                let has_it = |class: &Merged| class[side].iter().any(|&(state, _)| state == pair.numbers[side]);
                match classes.iter().position(has_it) {
                    Some(index) => {
                        merged.iter_mut().zip(classes.remove(index)).for_each(|(all, more)| all.extend(more))
                    }
                    None => merged[side].push((pair.numbers[side], &pair.names[side])),
                }
            }
            merged.iter_mut().for_each(|states| states.sort_by_cached_key(|&(state, _)| state));
            classes.push(merged);
        }
        classes.sort_by_cached_key(|class| class[0][0].0);
        classes
    }

    fn panel(&self, step: usize) -> Panel {
        let unions = self.steps[..=step].iter().flat_map(|step| &step.pair).filter(|pair| pair.is_union).count();
        let count = Part::Text(format!("{} so far.", counted(unions, "union")).into());
        let mut sections = vec![Section { title: "Hopcroft and Karp's test".into(), parts: vec![count] }];
        for sort in Sort::BOTH {
            let row = |class: Merged| class.map(|states| Rich::list(states.into_iter().map(|(_, name)| name))).into();
            let rows: Vec<Vec<Rich>> = self.merged(step, sort).into_iter().map(row).collect();
            if !rows.is_empty() {
                let table = Table { header: self.names.clone().map(Rich::from).into(), rows };
                sections
                    .push(Section { title: format!("Merged {} states", sort.name()), parts: vec![Part::Table(table)] });
            }
        }
        Panel { title: "Unions".into(), sections }
    }
}

fn watch(mut test: HopcroftKarp, names: &[String; 2], budget: &mut Budget) -> Result<Vec<Step>> {
    let mut recording = Recording::of_at_most(MAX_STEPS);
    let holds = test.run(budget, &mut recording)?;
    // The forest behind each union, while it is small.
    let mut forests = BySort::<Vec<Option<Forest>>>::default();
    let mut steps = Vec::new();
    for step in recording.steps {
        let row = |row: crate::automaton::HState| forests.horizontal[row.index()].as_ref();
        let forest = match step.origin {
            Origin::Start => Some(Forest::default()),
            Origin::Root(below, label) => row(below).and_then(|below| below.rooted(test.alphabet.name(label)).ok()),
            Origin::Append(left, tree) => row(left)
                .zip(forests.vertical[tree.index()].as_ref())
                .and_then(|(left, tree)| left.concatenate(tree).ok()),
        };
        let forest = forest.filter(|forest| forest.len() <= MAX_SHOWN_NODES);
        let states = [0, 1].map(|side| test.sides[side].name_or_sink(step.sort.state(step.pair[side])));
        let reading = |forest: Forest| rich!("Reading ", Witness::Forest(forest).describe());
        let subject = forest.clone().map_or("A large forest".into(), reading);
        let ending = match step.finding {
            Finding::AlreadyMerged => "They are in one class already.",
            Finding::Union => "If the languages are equal then so are these, so their classes are merged.",
            Finding::Clash => "Only one of them accepts, so the languages differ.",
        };
        let is_union = step.finding == Finding::Union;
        if is_union {
            forests.vertical.extend(test.on_monoid.then(|| forest.clone()));
            forests[step.sort].push(forest.clone());
        }
        let [left, right] = names;
        steps.push(Step {
            sentence: rich!(
                subject,
                " gives ",
                &states[0],
                format!(" in {left} and "),
                &states[1],
                format!(" in {right}. {ending}")
            ),
            pair: Some(Pair { sort: step.sort, numbers: step.pair, names: states, is_union }),
            witness: forest.filter(|_| step.finding == Finding::Clash),
        });
    }
    if holds || recording.skipped > 0 {
        let later = (recording.skipped > 0).then(|| format!("{} later: ", counted(recording.skipped, "step")));
        let ending = if holds {
            "Every pair has been followed, and no class mixes accepting with rejecting states. The languages are equal."
        } else {
            "The languages differ."
        };
        steps.push(Step { sentence: rich!(later.unwrap_or_default(), ending), pair: None, witness: None });
    }
    Ok(steps)
}

impl Story for Unions {
    fn len(&self) -> usize {
        self.steps.len()
    }

    fn frame(&self, number: usize, viewing: &Viewing) -> Result<Frame> {
        let step = &self.steps[number];
        let pane = |side: usize| {
            let portrayal = &self.automata[side];
            // By name, since a nondeterministic automaton's state here is a set.
            let pair = step.pair.iter().filter(|pair| pair.sort == Sort::Horizontal);
            let pieces = pair.flat_map(|pair| &pair.names[side].0).filter(|piece| piece.thing().is_some());
            let rows = pieces.filter_map(|piece| portrayal.automaton.names.horizontal.find(&piece.text));
            portrayal.pane(
                &Marks { keys: rows.map(Key::Node).collect(), ..Marks::default() },
                viewing,
                viewing.readable(0.38),
            )
        };
        let run = |forest: &Forest| ("Run it on both".into(), Effect::RunOnBoth(forest.to_string()));
        Ok(Frame {
            panel: Some(self.panel(number)),
            actions: step.witness.iter().map(run).collect(),
            ..Frame::of(&step.sentence, [0, 1].map(pane))
        })
    }
}
