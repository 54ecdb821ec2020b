//! Minimization: trimming, the chosen algorithm, and the quotient.

use super::splits::{Narrator, Phase, Step, trimming};
use crate::automaton::minimize::{self, Algorithm, members_by_class};
use crate::automaton::{Budfa, Bunfa, BySort, Language, Names, Sort, State};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::draw::automaton::Arrangement;
use crate::draw::scene::class_name;
use crate::draw::{Key, Point};
use crate::story::drawing::{fits_a_picture, with_short_names};
use crate::story::frame::{
    Chapter, Class, Content, Effect, Frame, Kept, Motion, Pairs, Pane, Panel, Part, Picture, Section,
};
use crate::story::portrayal::{Marks, Portrayal, Subject};
use crate::story::{Look, Question, Story, Viewing};
use std::rc::Rc;

pub const KEEP: &str = "Keep as a new automaton";
/// A larger automaton is minimized without showing the steps.
const MAX_WATCHED_STATES: usize = 128;
const MAX_STEPS: usize = 1500;
const MAX_TABLED_STATES: usize = 40;
/// The quotient of a larger computed automaton is laid out afresh, since it would be too sparse in the old places.
const MAX_UNMOVED_STATES: usize = 6;
const MAX_SHOWN_CELLS: usize = 1 << 20;
const CHAPTERS: [(Phase, &str); 3] =
    [(Phase::Trim, "1. Trim"), (Phase::Separate, "2. Tell apart"), (Phase::Quotient, "3. Quotient")];

pub struct Minimization {
    name: String,
    algorithm: Algorithm,
    /// For each phase: the automaton, its complete reachable part, and the quotient.
    automata: [Portrayal; 3],
    steps: Vec<Step>,
}

fn sizes(name: &str, quotient: &Budfa, original: &Budfa) -> String {
    let of =
        |automaton: &Budfa| format!("({}, {})", automaton.count(Sort::Horizontal), automaton.count(Sort::Vertical));
    format!("The minimal automaton has {} states, horizontal and vertical; {name} has {}.", of(quotient), of(original))
}

fn keep_as_expression(name: &str) -> Effect {
    Effect::Keep(format!("{name}_min"), Kept::Expression(format!("minimize({name})")))
}

pub fn story(
    subject: Subject,
    language: &Language,
    algorithm: Algorithm,
    budget: &mut Budget,
) -> Result<Rc<dyn Story>> {
    let name = subject.name;
    let mut original = language.to_budfa(budget)?;
    if Sort::BOTH.iter().any(|&sort| original.count(sort) > MAX_WATCHED_STATES) {
        return Ok(Rc::new(Unwatched::new(name, &original, algorithm, budget)?));
    }
    let arrangement = subject.arrangement.filter(|_| language.is_deterministic());
    let first = Portrayal::of(Subject { name, arrangement, places: &[] }, Rc::new(original.as_ref().into()));
    Rc::make_mut(&mut original).names = first.automaton.names.clone();
    let automaton = original.trimmed(budget)?.completed(budget)?;
    let mut recording = Recording::of_at_most(MAX_STEPS);
    let classes = minimize::classes(&automaton, algorithm, budget, &mut recording)?;
    let mut quotient = minimize::quotient(&automaton, &classes, budget)?;
    quotient.names = BySort::from_fn(|sort| {
        Names::listed(minimize::first_members(&classes[sort]).into_iter().map(|first| automaton.names[sort].get(first)))
    });

    let mut steps = trimming(&original, budget)?;
    if !language.is_deterministic() {
        let preface = format!("{name} is nondeterministic, so this is its subset automaton. ");
        steps[0].sentence = rich!(preface, &steps[0].sentence);
    }
    let mut narrator = Narrator::new(&automaton, algorithm, budget)?;
    steps.push(narrator.opening(&original));
    steps.extend(recording.steps.into_iter().map(|step| narrator.say(step, budget)));
    let start =
        if recording.skipped > 0 { format!("{} later, no", counted(recording.skipped, "step")) } else { "No".into() };
    let merging = "so each class becomes one state, named after its first member";
    steps.push(Step {
        phase: Phase::Quotient,
        sentence: format!("{start} more states can be told apart, {merging}. {}", sizes(name, &quotient, &original))
            .into(),
        classes: narrator.numbered_like_before(&classes),
        ..Step::default()
    });

    let second = first.followed_by(format!("The automaton {name}"), Rc::new(Bunfa::from(&automaton)));
    let title = format!("The quotient of {name}");
    let stays = second.is_placed_by_user() || automaton.count(Sort::Horizontal) <= MAX_UNMOVED_STATES;
    let third = match Rc::new(Bunfa::from(&quotient)) {
        result if stays => second.followed_by(title, result),
        result => Portrayal::placed(title, result, Arrangement::default()).with_hints(&quotient.names),
    };
    Ok(Rc::new(Minimization { name: name.into(), algorithm, automata: [first, second, third], steps }))
}

fn horizontal(states: &[State]) -> impl Iterator<Item = u32> {
    states.iter().filter(|state| state.sort == Sort::Horizontal).map(|state| state.number)
}

impl Minimization {
    fn pane(&self, step: &Step, viewing: &Viewing) -> Pane {
        let room = viewing.readable(0.75);
        let mut classes = step.classes.horizontal.clone();
        let mut marks = Marks { entries: step.entries.clone(), ..Marks::default() };
        marks.keys = step.active.iter().copied().chain(horizontal(&step.focus).map(Key::Node)).collect();
        match step.phase {
            Phase::Trim => marks.faded = classes.drain(..).map(|class| class != 0).collect(),
            // Marking pairs gives no classes until its end.
            Phase::Separate if self.algorithm == Algorithm::Pairs => classes.clear(),
            Phase::Separate => {}
            Phase::Quotient => {
                let mut seen = rustc_hash::FxHashSet::default();
                classes.retain(|&class| seen.insert(class));
            }
        }
        marks.classes = &classes;
        let portrayal = &self.automata[step.phase as usize];
        // Classes are about all states at once, which a neighbourhood cannot show.
        let look = match portrayal.look(viewing, room) {
            Look::Focus if viewing.look == Look::Auto => Look::Table,
            look => look,
        };
        let mut pane = portrayal.pane_as(look, &marks, viewing, room);
        if let Some(picture) = pane.picture() {
            picture.setting += 1000 * step.phase as usize;
            picture.motions = if step.phase == Phase::Quotient {
                self.merging(step, picture, viewing, room)
            } else {
                parting(step, picture)
            };
        }
        pane
    }

    /// Each state glides to the one that stands for its class.
    fn merging(&self, step: &Step, quotient: &Picture, viewing: &Viewing, room: Point) -> Vec<Motion> {
        if self.automata[1..].iter().any(|portrayal| portrayal.look(viewing, room) != Look::Graph) {
            return Vec::new();
        }
        let before = self.automata[1].scene(viewing);
        let glide = |(row, &class): (u32, &u32)| {
            let merged = quotient.scene.items.iter().find(|item| item.class == Some(class))?;
            let motion = Motion::of_node(before, row, merged.shape.bounds().center())?;
            (motion.path[0] != motion.path[1]).then_some(Motion { class: Some(class), ..motion })
        };
        (0..).zip(&step.classes.horizontal).filter_map(glide).collect()
    }

    fn panel(&self, number: usize) -> Panel {
        let step = &self.steps[number];
        let automaton = &self.automata[usize::from(step.phase != Phase::Trim)].automaton;
        let of_sort = |sort: Sort| {
            let marks_pairs = self.algorithm == Algorithm::Pairs && step.phase == Phase::Separate;
            let mut parts = vec![match automaton.names[sort].len() {
                2..=MAX_TABLED_STATES if marks_pairs => self.pairs(automaton, sort, number),
                2.. if marks_pairs => {
                    Part::Text(format!("Pairs are tabled for up to {MAX_TABLED_STATES} states.").into())
                }
                _ => classes(automaton, sort, step),
            }];
            let set = |block: &Vec<u32>| Rich::set(block.iter().map(|&member| automaton.piece(sort.state(member))));
            parts.extend(step.waiting.as_ref().map(|waiting| Part::Waiting(waiting[sort].iter().map(set).collect())));
            Section {
                title: if sort == Sort::Horizontal { "Horizontal states" } else { "Vertical states" }.into(),
                parts,
            }
        };
        let why = step.separation.clone().map(|separation| Section {
            title: "Why they differ".into(),
            parts: vec![Part::Separation(Box::new(separation), automaton.names.clone())],
        });
        Panel { title: "Classes".into(), sections: Sort::BOTH.map(of_sort).into_iter().chain(why).collect() }
    }

    fn pairs(&self, automaton: &Bunfa, sort: Sort, number: usize) -> Part {
        let pair = |step: &Step| match step.focus[..] {
            [low, high] if low.sort == sort => Some([low.index(), high.index()]),
            _ => None,
        };
        Part::Pairs(Pairs {
            states: automaton.names.states(sort).map(|state| automaton.piece(state)).collect(),
            marks: self.steps[..=number].iter().filter_map(|step| pair(step).zip(step.marked_in)).collect(),
            focus: pair(&self.steps[number]),
        })
    }

    fn keep(&self) -> Effect {
        let quotient = &self.automata[2];
        if !fits_a_picture(&quotient.automaton) {
            return keep_as_expression(&self.name);
        }
        let drawn = Kept::Drawn(quotient.automaton.clone(), quotient.drawing().arrangement.clone());
        Effect::Keep(format!("{}_min", self.name), drawn)
    }
}

/// The states that leave a class come out of one that stays.
fn parting(step: &Step, picture: &Picture) -> Vec<Motion> {
    let Some([moved, kept]) = step.parting.filter(|[moved, _]| moved.sort == Sort::Horizontal) else {
        return Vec::new();
    };
    let Some(home) = picture.scene.frame(Key::Node(kept.number)) else { return Vec::new() };
    let classes = &step.classes.horizontal;
    let leaving = (0..classes.len() as u32).filter(|&row| classes[row as usize] == classes[moved.index()]);
    let mut motions: Vec<Motion> =
        leaving.filter_map(|row| Motion::of_node(&picture.scene, row, home.center())).collect();
    motions.iter_mut().for_each(|motion| motion.path.reverse());
    motions
}

fn classes(automaton: &Bunfa, sort: Sort, step: &Step) -> Part {
    let class = |(class, members): (u32, Vec<u32>)| {
        let states: Vec<State> = members.into_iter().map(|member| sort.state(member)).collect();
        let (colour, name) = match (step.phase, sort) {
            (Phase::Trim, _) => (None, if class == 0 { "reached" } else { "not reached" }.into()),
            (_, Sort::Horizontal) => (Some(class), class_name(class)),
            (_, Sort::Vertical) => (None, String::new()),
        };
        Class {
            name,
            colour,
            members: states.iter().map(|state| (automaton.piece(*state), step.focus.contains(state))).collect(),
            is_splitter: states.iter().any(|state| step.splitter.contains(state)),
            is_new: step.parting.is_some_and(|[moved, _]| states.contains(&moved)),
        }
    };
    let all = (0..).zip(members_by_class(&step.classes[sort])).map(class);
    Part::Classes(all.filter(|class| !class.members.is_empty()).collect())
}

impl Story for Minimization {
    fn len(&self) -> usize {
        self.steps.len()
    }

    fn frame(&self, number: usize, viewing: &Viewing) -> Result<Frame> {
        let step = &self.steps[number];
        let chapter = |(phase, title): (Phase, &str)| Chapter {
            title: title.into(),
            first_step: self.steps.iter().position(|step| step.phase == phase).unwrap_or(0),
        };
        Ok(Frame {
            chapters: CHAPTERS.map(chapter).into(),
            panel: Some(self.panel(number)),
            actions: (step.phase == Phase::Quotient).then(|| (KEEP.into(), self.keep())).into_iter().collect(),
            ..Frame::of(&step.sentence, [self.pane(step, viewing)])
        })
    }

    /// At the start of a round, the horizontal classes at its end.
    fn question(&self, step: usize) -> Option<Question> {
        let later = self.steps[step..].split_first().filter(|(start, _)| start.starts_round)?.1;
        let end = later.iter().take_while(|step| !step.starts_round && step.phase == Phase::Separate).last();
        let classes = &end.unwrap_or(&self.steps[step]).classes.horizontal;
        let names = &self.automata[1].automaton.names.horizontal;
        let named = |members: Vec<u32>| members.into_iter().map(|state| names.get(state).into_owned()).collect();
        let clue = "Compare where λ and γ take the two, by the classes from before the round.";
        Some(Question { expected: members_by_class(classes).into_iter().map(named).collect(), clue: clue.into() })
    }
}

/// Only the result, of an automaton with too many states to step through.
struct Unwatched {
    name: String,
    sentence: String,
    quotient: Option<Portrayal>,
}

impl Unwatched {
    fn new(name: &str, original: &Budfa, algorithm: Algorithm, budget: &mut Budget) -> Result<Unwatched> {
        let automaton = original.trimmed(budget)?.completed(budget)?;
        let classes = minimize::classes(&automaton, algorithm, budget, &mut ())?;
        let quotient = minimize::quotient(&automaton, &classes, budget)?;
        let sizes = sizes(name, &quotient, original);
        let portray = || {
            let rules = with_short_names(Rc::new(Bunfa::from(&quotient)));
            Portrayal::placed(format!("The quotient of {name}"), rules, Arrangement::default())
        };
        Ok(Unwatched {
            name: name.into(),
            sentence: format!("{sizes} Steps are shown for up to {MAX_WATCHED_STATES} states of each sort."),
            quotient: (quotient.cells() <= MAX_SHOWN_CELLS).then(portray),
        })
    }
}

impl Story for Unwatched {
    fn len(&self) -> usize {
        1
    }

    fn frame(&self, _: usize, viewing: &Viewing) -> Result<Frame> {
        let pane = match &self.quotient {
            Some(quotient) => quotient.pane(&Marks::default(), viewing, viewing.readable(1.0)),
            None => Pane::new("The quotient", Content::Message("The result is too large to draw.".into())),
        };
        Ok(Frame {
            actions: vec![(KEEP.into(), keep_as_expression(&self.name))],
            ..Frame::of(self.sentence.as_str(), [pane])
        })
    }
}
