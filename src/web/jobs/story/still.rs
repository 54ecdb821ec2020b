//! Stories of one frame: an object by itself, and a forest beside its encoding.

use super::{Frame, Picture, Story, hypergraph};
use crate::automaton::hedge::Flavor;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Rich, Role, rich};
use crate::draw::fold::Fold;
use crate::draw::{self, Key};
use crate::forest::Forest;
use crate::ranked::convert::Encoding;
use crate::workbook::{Value, output};

/// A longer text is not sent to the page, and a hedge automaton with more horizontal states is not drawn.
const MAX_TEXT_BYTES: usize = 1 << 20;
const MAX_DRAWN_PLACES: usize = 40;
const MAX_UNFOLDED: usize = 150;

fn still(frame: Frame) -> Result<Story> {
    Ok(Box::new(move |_| Ok(frame.clone())))
}

pub fn portrait(name: &str, value: &Value) -> Result<Story> {
    let mut frame = Frame::default();
    let scene = match value {
        Value::Ranked(automaton) => {
            let kind = if automaton.is_deterministic() { "Deterministic" } else { "Nondeterministic" };
            frame.sentence = format!(
                "{kind}, with {} and {}.",
                counted(automaton.states.len(), "state"),
                counted(automaton.rules().len(), "rule")
            )
            .into();
            hypergraph(name, automaton).map(|scene| (scene, "numbers say which child a state is"))
        }
        Value::Transducer(transducer) => {
            frame.sentence = transducer
                .copying()
                .map_or("Linear: no rule copies a variable.".into(), |copying| rich!("Not linear. ", copying));
            hypergraph(name, &transducer.domain()).map(|scene| (scene, "what its rules read"))
        }
        Value::Hedge(automaton) if automaton.flavor == Flavor::Schema => {
            frame.sentence = format!("{}. {}", counted(automaton.alphabet.len(), "element"), automaton.caveat).into();
            frame.choices = automaton.alphabet.sorted().into();
            draw::ranked::nesting(name, automaton)
                .map(|graph| (graph.scene(&graph.layout()), "which element may hold which"))
        }
        Value::Hedge(automaton) => {
            let [places, _] = automaton.horizontal_size();
            frame.sentence =
                format!("{}, and {}.", counted(automaton.states.len(), "state"), counted(places, "horizontal state"))
                    .into();
            (places <= MAX_DRAWN_PLACES)
                .then(|| (draw::ranked::word_automata(name, automaton), "each rule reads the children's states"))
        }
        _ => None,
    };
    frame.pictures.extend(scene.map(|(scene, note)| Picture { note: note.into(), ..Picture::with_active(scene, &[]) }));
    let text = output::passage(name, value).filter(|(_, text)| text.len() <= MAX_TEXT_BYTES);
    still(Frame { text: text.map(|(notation, text)| (notation.keyword().into(), text)), ..frame })
}

/// A small forest's nodes are numbered, and so are the leaves that stand for them.
pub fn encoding(forest: &Forest, encoding: Encoding) -> Result<Story> {
    let (encoded, origins) = encoding.of_forest(forest)?;
    let picture = |title: &str, tree: &Forest, origin: &dyn Fn(usize) -> Option<usize>| {
        let Fold { mut scene, shown } = Fold::new(title, tree, 0, MAX_UNFOLDED, Role::Plain, |_| Rich::default())?;
        for item in scene.items.iter_mut().filter(|_| encoded.len() <= MAX_UNFOLDED) {
            item.class = if let Key::Node(at) = item.key {
                origin(shown[at as usize].node()).map(|node| node as u32)
            } else {
                None
            };
        }
        Ok(Picture::with_active(scene, &[]))
    };
    let pictures =
        vec![picture("The forest", forest, &Some)?, picture("Its encoding", &encoded, &|node| origins[node])?];
    still(Frame { pictures, ..Frame::default() })
}
