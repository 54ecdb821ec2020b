//! Ranked automata, hedge automata and transducers at work. The worker keeps the whole story, and draws one frame of it.

mod construction;
mod rewriting;
mod run;
mod still;

use super::Input;
use super::answer::forest;
use crate::base::error::{Error, Result};
use crate::base::rich::Rich;
use crate::draw::{self, Emphasis, Key, Rect, Scene};
use crate::ranked::Nfta;
use crate::ranked::convert::Encoding;
use crate::workbook::document::fingerprint;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::{Document, Value};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Topic {
    /// The object itself.
    Portrait,
    /// With the number of a transducer's output.
    Run(Input, usize),
    Determinize,
    Minimize,
    Encode(Input, Encoding),
}

impl Topic {
    /// Changes with whatever the story depends on.
    pub fn inputs(&self, name: &str, document: &Document) -> u64 {
        let forest = if let Topic::Run(input, _) | Topic::Encode(input, _) = self { input.name.as_str() } else { "" };
        fingerprint((self, name, [name, forest].map(|name| document.find(name).map(|statement| statement.fingerprint))))
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Frame {
    pub last: usize,
    pub sentence: Rich,
    /// Of the whole story: whether it ends well, if that applies, and a sentence.
    pub outcome: (Option<bool>, Rich),
    pub pictures: Vec<Picture>,
    pub lists: Vec<(String, Vec<Rich>)>,
    /// The outputs to choose from; or a DTD's elements.
    pub choices: Vec<String>,
    /// Forests that the sentence speaks of, to run at a click.
    pub forests: Vec<String>,
    /// The object as a statement's text, with its keyword.
    pub text: Option<(String, String)>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Picture {
    pub scene: Rc<Scene>,
    pub note: String,
    pub focus: Option<Rect>,
    /// For each node, the step that a click on it goes to.
    pub steps: Vec<Option<usize>>,
}

impl Picture {
    fn with_active(mut scene: Scene, keys: &[Key]) -> Picture {
        scene.emphasize(Emphasis::Active, |key| keys.contains(&key));
        Picture {
            focus: keys.iter().rev().find_map(|&key| scene.frame(key)),
            scene: Rc::new(scene),
            ..Picture::default()
        }
    }
}

/// Gives the frame of a step, or of the last if there are fewer.
type Story = Box<dyn Fn(usize) -> Result<Frame>>;

fn hypergraph(title: &str, automaton: &Nfta) -> Option<Scene> {
    let graph = draw::ranked::is_readable(automaton).then(|| draw::ranked::graph(title, automaton))?;
    Some(graph.scene(&graph.layout()))
}

/// Where these rules are in the automaton's hypergraph.
fn keys_of<'a>(automaton: &Nfta, rules: impl Iterator<Item = &'a crate::ranked::Rule>) -> Vec<Key> {
    rules
        .filter_map(|rule| automaton.rules().binary_search(rule).ok())
        .flat_map(|number| draw::ranked::keys(automaton, number))
        .collect()
}

/// The last story, by what it depends on.
#[derive(Default)]
pub struct Cache(Option<(u64, Story)>);

impl Cache {
    pub fn frame(&mut self, evaluator: &mut Evaluator, name: &str, topic: &Topic, step: usize) -> Result<Frame> {
        let inputs = topic.inputs(name, evaluator.document());
        let story = match self.0.take().filter(|(known, _)| *known == inputs) {
            Some((_, story)) => story,
            None => tell(evaluator, name, topic)?,
        };
        self.0.insert((inputs, story)).1(step)
    }
}

fn tell(evaluator: &mut Evaluator, name: &str, topic: &Topic) -> Result<Story> {
    if let Topic::Encode(input, encoding) = topic {
        let labels = evaluator.named(name).ok().and_then(|value| value.labels().cloned());
        return still::encoding(&*forest(evaluator, input, labels.as_ref())?, *encoding);
    }
    // An editor wants the errors of its text by their place in that text.
    let value = match evaluator.document().clone().passage(name).filter(|_| *topic == Topic::Portrait) {
        Some((notation, text)) => evaluator.passage(name, notation, text)?.value,
        None => evaluator.named(name)?,
    };
    let input =
        if let Topic::Run(input, _) = topic { forest(evaluator, input, value.labels())? } else { Rc::default() };
    match (topic, value) {
        (Topic::Portrait, value) => still::portrait(name, &value),
        (&Topic::Run(_, output), Value::Transducer(transducer)) => {
            rewriting::story(transducer, input, output, &mut evaluator.budget)
        }
        (Topic::Run(..), Value::Ranked(automaton)) => {
            Ok(run::story(name, automaton.clone(), Some(automaton), "", input))
        }
        (Topic::Run(..), Value::Hedge(automaton)) => {
            Ok(run::story(name, automaton.clone(), None, &automaton.caveat, input))
        }
        (Topic::Determinize, Value::Ranked(automaton)) => construction::subsets(name, automaton, &mut evaluator.budget),
        (Topic::Minimize, Value::Ranked(automaton)) => construction::classes(name, &automaton, &mut evaluator.budget),
        (_, other) => Err(Error::new(format!("{name} is {}, which this view cannot show.", other.noun()))),
    }
}
