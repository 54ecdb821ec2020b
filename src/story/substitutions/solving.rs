//! The search for σ: the classes that each variable takes or refuses, and the tree of those choices with its dead ends.

use crate::automaton::Language;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, rich};
use crate::draw::forest::{self, Spacing};
use crate::draw::{Emphasis, Key};
use crate::forest::{Alphabet, Builder, Label};
use crate::story::forests::building::recording;
use crate::story::frame::{Column, Frame, Pane, Picture, Row, Strip};
use crate::story::ledger::{self, cell, lit_if};
use crate::story::{Story, Viewing, ending};
use crate::substitution::{self, Findings, Pick, Turn};

/// A partial choice. Choices are tried depth first, so they are numbered as the nodes of their tree.
struct Choice {
    depth: usize,
    title: String,
    /// ✓ or ✗, with the step that finds it out.
    fate: Option<(usize, &'static str)>,
}

struct Step {
    choice: usize,
    picks: Vec<Pick>,
    /// The places that it is about.
    places: Vec<usize>,
    is_refusal: bool,
    sentence: Rich,
}

pub struct Solving {
    /// As in "σ(L) ⊆ R", and the name of R.
    goal: String,
    target: String,
    classes: Vec<(Piece, bool)>,
    choices: Vec<Choice>,
    steps: Vec<Step>,
    skipped: usize,
    findings: Findings,
}

/// A choice that waits: its depth, and the place that it settles unless it only goes on.
type Waiting = (usize, Option<(usize, Pick)>);

impl Solving {
    pub fn new(
        languages: [&Language; 2],
        names: [String; 2],
        variables: &Alphabet,
        is_equation: bool,
        budget: &mut Budget,
    ) -> Result<Solving> {
        let mut seen = recording();
        let findings = substitution::solve(languages[0], languages[1], variables, is_equation, budget, &mut seen)?;
        let [patterns, target] = names;
        let goal = format!("σ({patterns}) {} {target}", if is_equation { "=" } else { "⊆" });
        let (classes, choices, steps) = (Vec::new(), Vec::new(), Vec::new());
        let mut story = Solving { goal, target, classes, choices, steps, skipped: seen.skipped, findings };
        let mut waiting = vec![(0, None)];
        seen.steps.into_iter().for_each(|turn| story.follow(turn, &mut waiting));
        Ok(story)
    }

    fn place(&self, place: usize) -> [Piece; 2] {
        let count = self.classes.len();
        [self.findings.variables.piece(Label((place / count) as u32)), self.classes[place % count].0.clone()]
    }

    fn take_up(&mut self, (depth, settled): Waiting) -> (Vec<usize>, Rich) {
        let (title, sentence) = match settled.map(|(place, pick)| (self.place(place), pick)) {
            Some(([variable, class], Pick::Taken)) => (
                format!("{} ∋ {}", variable.text, class.text),
                rich!("Let ", variable, " take the class of ", class, "."),
            ),
            Some(([variable, class], _)) => (
                format!("{} ∌ {}", variable.text, class.text),
                rich!("Back to the other way: ", variable, " refuses the class of ", class, "."),
            ),
            None if depth == 0 => {
                ("start".into(), "Nothing is chosen yet. Each variable needs at least one class.".into())
            }
            None => ("others".into(), "Another solution must take some class that each known one lacks.".into()),
        };
        self.choices.push(Choice { depth, title, fate: None });
        (settled.map(|(place, _)| place).into_iter().collect(), sentence)
    }

    fn follow(&mut self, turn: Turn, waiting: &mut Vec<Waiting>) {
        let mut picks = self.steps.last().map_or(Vec::new(), |step| step.picks.clone());
        let below = self.choices.last().map_or(0, |choice| choice.depth + 1);
        let target = &self.target;
        let is_refusal = matches!(turn, Turn::Refuse(_));
        let (fate, (places, sentence)) = match turn {
            Turn::Classes(classes) => return self.classes = classes,
            Turn::Try(tried) => {
                picks = tried;
                (None, self.take_up(waiting.pop().unwrap_or_default()))
            }
            Turn::Lost => (
                Some("✗"),
                (Vec::new(), format!("A dead end: however the choice goes on, some pattern leaves {target}.").into()),
            ),
            Turn::Exhausted => {
                (Some("✗"), (Vec::new(), "A dead end: no class is left that a new solution would need.".into()))
            }
            Turn::Refuse(place) => {
                picks[place] = Pick::Refused;
                // One variable's refusals in a row are one step.
                let count = self.classes.len();
                let earlier = self.steps.pop_if(|step| step.is_refusal && step.places[0] / count == place / count);
                let places = [earlier.map_or(Vec::new(), |step| step.places), vec![place]].concat();
                let [variable, _] = self.place(place);
                let classes = Rich::list(places.iter().map(|&place| &self.classes[place % count].0));
                let noun = if places.len() == 1 { "class" } else { "classes" };
                let sentence = rich!(
                    variable,
                    format!(" cannot take the {noun} of "),
                    classes,
                    format!(": some pattern would leave {target}.")
                );
                (None, (places, sentence))
            }
            Turn::Branch(place) => {
                return waiting.extend([Pick::Refused, Pick::Taken].map(|pick| (below, Some((place, pick)))));
            }
            Turn::Maximal(filled) => {
                let added: Vec<usize> = (0..picks.len()).filter(|&place| filled[place] != picks[place]).collect();
                picks = filled;
                waiting.push((below, None));
                let more =
                    format!("Every pattern stays in {target}. Filled up with the lit classes, this choice is maximal.");
                let exact =
                    format!("Every pattern stays in {target}, and no other class fits: this choice is maximal.");
                (Some("✓"), (added.clone(), if added.is_empty() { exact } else { more }.into()))
            }
            Turn::Short(lacking) => (
                Some("≠"),
                (
                    Vec::new(),
                    rich!(
                        "But no pattern gives ",
                        lacking.describe(),
                        format!(", which is in {target}. So it does not solve the equation.")
                    ),
                ),
            ),
        };
        let choice = self.choices.len() - 1;
        if let Some(fate) = fate {
            self.choices[choice].fate = Some((self.steps.len(), fate));
        }
        self.steps.push(Step { choice, picks, places, is_refusal, sentence });
    }

    /// Up to the step with this number.
    fn tree(&self, number: usize, is_lit: bool) -> Result<Pane> {
        let current = self.steps.get(number).map_or(0, |step| step.choice);
        let mut builder = Builder::new(&Alphabet::default());
        let mut open = 0;
        for Choice { depth, title, fate } in self.choices.iter().take(current + 1) {
            (*depth..open).for_each(|_| builder.close());
            let fate = fate.filter(|&(known, _)| known <= number);
            builder.open_named(&fate.map_or(title.clone(), |(_, sign)| format!("{title} {sign}")))?;
            open = depth + 1;
        }
        (0..open).for_each(|_| builder.close());
        let tree = builder.finish();
        let mut scene = forest::scene("The choices", &tree, forest::window(&tree, current), Spacing::PLAIN);
        let is_dead =
            |node: u32| self.choices[node as usize].fate.is_some_and(|(known, sign)| known < number && sign == "✗");
        scene.emphasize(Emphasis::Faded, |key| matches!(key, Key::Node(node) if is_dead(node)));
        let lit = is_lit.then_some(Key::Node(current as u32));
        Ok(ledger::noted(Picture::with_active(scene, lit.as_slice()).into(), "✓ is maximal, ✗ a dead end"))
    }

    fn table(&self, step: Option<&Step>) -> Pane {
        let (variables, count) = (&self.findings.variables, self.classes.len());
        let row = |class: usize| {
            let pick = |variable: Label| {
                let place = variable.index() * count + class;
                let text = match step.map_or(Pick::Open, |step| step.picks[place]) {
                    Pick::Open => "?",
                    Pick::Taken => "✓ taken",
                    Pick::Refused => "✗ refused",
                };
                cell(text, lit_if(step.is_some_and(|step| step.places.contains(&place))))
            };
            Row {
                head: cell(&self.classes[class].0, Emphasis::Normal),
                class: None,
                cells: variables.labels().map(pick).collect(),
            }
        };
        let focus = step.and_then(|step| step.places.first()).map_or(0, |place| place % count);
        let columns = ["class".into()]
            .into_iter()
            .chain(variables.labels().map(|variable| variables.piece(variable).into()))
            .collect();
        ledger::noted(
            ledger::pane(format!("The classes of {}", self.target), columns, count, focus, &row),
            "each by its smallest forest",
        )
    }
}

impl Story for Solving {
    fn len(&self) -> usize {
        self.steps.len() + 2
    }

    fn frame(&self, step: usize, _: &Viewing) -> Result<Frame> {
        let current = step.checked_sub(1).and_then(|number| self.steps.get(number));
        let (goal, solutions) = (&self.goal, &self.findings.substitutions);
        let sentence = match current {
            Some(step) => step.sentence.clone(),
            None if step == 0 => format!("Find σ with {goal}. A variable that has a forest may as well have its whole class, so it only chooses among the classes of {}.", self.target).into(),
            None if self.findings.is_complete && solutions.is_empty() => ending(self.skipped, format!("No choice is left. {goal} has no solution.")),
None if self.findings.is_complete => ending(self.skipped, format!("No choice is left. {goal} has {}.", counted(solutions.len(), "maximal solution"))),
            None => ending(self.skipped, format!("The search stops here. {goal} has at least {}.", counted(solutions.len(), "maximal solution"))),
        };
        let tree = self.tree(step.clamp(1, self.steps.len().max(1)) - 1, current.is_some())?;
        let solution = |(number, values): (usize, &Vec<_>)| Strip {
            title: format!("Solution {number}"),
            items: vec![self.findings.describe(values)],
            lit: None,
        };
        let shown = (1..).zip(solutions).filter(|_| step == self.last()).take(3);
        Ok(Frame {
            columns: vec![Column::of(0.6, tree), Column::of(0.4, self.table(current))],
            strips: shown.map(solution).collect(),
            ..Frame::of(sentence, [])
        })
    }
}
