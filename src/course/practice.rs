//! Exercises made from a number. The same number gives the same exercise on every machine.

use super::exercise::Task;
use crate::automaton::bunfa::Rules;
use crate::automaton::decide::smallest_difference;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::{Budfa, Bunfa, BySort, HState, Language, Model, Sort, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::scanner::quote;
use crate::draw::automaton::Arrangement;
use crate::forest::{Alphabet, Builder, Forest, Label};
use crate::workbook::syntax::block;
use crate::workbook::syntax::card::{Card, EXERCISE};
use crate::workbook::syntax::document::VERSION;
use fastrand::Rng;

/// The tasks that can be made, each with its name.
pub const TASKS: [(Task, &str); 5] = [
    (Task::PredictRun, "Running"),
    (Task::Minimize, "Minimizing"),
    (Task::PredictMinimization, "Refining classes"),
    (Task::Separate, "Separating"),
    (Task::Determinize, "Determinizing"),
];

const MAX_TRIES: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [(Level, &str); 3] = [(Level::Easy, "Easy"), (Level::Medium, "Medium"), (Level::Hard, "Hard")];

    fn of<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Level::Easy => easy,
            Level::Medium => medium,
            Level::Hard => hard,
        }
    }
}

/// An exercise's statements, and what it says.
struct Problem {
    statements: Vec<String>,
    of: &'static str,
    step: Option<u32>,
    task: &'static str,
    hint: &'static str,
}

/// The text of the teacher's copy.
pub fn generate(task: Task, level: Level, number: u32) -> Result<String> {
    let (_, name) =
        TASKS.into_iter().find(|&(own, _)| own == task).ok_or_else(|| Error::new("No such task is made."))?;
    let mut maker = Maker { random: Rng::with_seed(number.into()), level, budget: Budget::default() };
    let problem = match task {
        Task::PredictRun => maker.running()?,
        Task::Separate => maker.separating()?,
        Task::Determinize => maker.determinizing()?,
        Task::Minimize => maker.minimizing()?,
        _ => Problem { task: "Refine the classes of `A` for one round.", ..maker.minimizing()? },
    };
    let level = level.of(["easy", "medium", "hard"]);
    let card = Card::new(EXERCISE)
        .with("id", &format!("{}-{level}-{number}", task.word().replace(' ', "-")))
        .with("kind", task.word())
        .with("of", problem.of)
        .with("step", &problem.step.map_or(String::new(), |step| step.to_string()))
        .with("level", level)
        .with("task", problem.task)
        .with("hint", problem.hint);
    let title = quote(&format!("{name}, {level}, number {number}"));
    Ok(format!(
        "forestlab {VERSION}\ntitle {title}\nalphabet a, b\n\n{}\n\n{}",
        card.statement(),
        problem.statements.join("\n")
    ))
}

fn statement(name: &str, automaton: impl Into<Bunfa>) -> String {
    block::print(name, &automaton.into(), &Arrangement::default())
}

struct Maker {
    /// Only ever asked for a `u32`, since a `usize` would be drawn otherwise in a browser.
    random: Rng,
    level: Level,
    budget: Budget,
}

impl Maker {
    fn below(&mut self, count: usize) -> u32 {
        self.random.u32(..count as u32)
    }

    fn until<T>(&mut self, attempt: impl Fn(&mut Maker) -> Result<Option<T>>) -> Result<T> {
        let found = (0..MAX_TRIES).find_map(|_| attempt(self).transpose());
        found.unwrap_or_else(|| Err(Error::new("This number gives no exercise. Try another.")))
    }

    fn blank(&self, rows: usize, trees: usize) -> Result<Budfa> {
        Budfa::blank(Alphabet::first_letters(2), BySort::numbered(rows, trees), &self.budget)
    }

    fn minimized(&mut self, automaton: &Budfa) -> Result<Budfa> {
        minimize(automaton, Algorithm::default(), &mut self.budget)
    }

    /// A complete minimal automaton with this many states of each sort.
    fn minimal(&mut self, [rows, trees]: [usize; 2]) -> Result<Budfa> {
        self.until(|maker| {
            let mut automaton = maker.blank(rows, trees)?;
            for row in automaton.rows() {
                automaton.accepting[row.index()] = maker.below(2) == 0;
                for tree in automaton.trees() {
                    automaton.set_gamma(row, tree, HState(maker.below(rows)));
                }
                for label in automaton.alphabet.labels() {
                    automaton.set_lambda(row, label, VState(maker.below(trees)));
                }
            }
            Ok(Some(maker.minimized(&automaton)?).filter(|minimal| minimal.cells() == automaton.cells()))
        })
    }

    fn forest(&mut self, nodes: usize) -> Result<Forest> {
        let mut builder = Builder::new(&Alphabet::first_letters(2));
        let mut depth = 0;
        for _ in 0..nodes {
            builder.open(Label(self.below(2)))?;
            let closed = self.below(depth + 2) as usize;
            (0..closed).for_each(|_| builder.close());
            depth = depth + 1 - closed;
        }
        (0..depth).for_each(|_| builder.close());
        Ok(builder.finish())
    }

    fn running(&mut self) -> Result<Problem> {
        let automaton = self.minimal(self.level.of([[2, 2], [3, 3], [5, 4]]))?;
        let nodes = self.level.of([4, 7, 10]);
        let forest = self.forest(nodes)?;
        Ok(Problem {
            statements: vec![statement("A", &automaton), format!("forest f = {forest}\n")],
            of: "A, f",
            // Each node takes a step of λ and one of γ, so one of them is still to come.
            step: Some(nodes as u32 + self.below(nodes)),
            task: "The automaton `A` is reading the forest `f`.",
            hint: "λ takes a finished row and the label above it. γ takes a row and the tree that follows it.",
        })
    }

    /// A minimal automaton, some of whose states are split in two.
    fn minimizing(&mut self) -> Result<Problem> {
        let minimal = self.minimal(self.level.of([[2, 2], [3, 2], [4, 3]]))?;
        let spare = self.level.of([[1, 0], [1, 1], [2, 1]]);
        let automaton = self.until(|maker| {
            let automaton = maker.split(&minimal, spare)?.canonical(&mut maker.budget)?;
            let has_all = |(sort, spare)| automaton.count(sort) == minimal.count(sort) + spare;
            Ok(Sort::BOTH.into_iter().zip(spare).all(has_all).then_some(automaton))
        })?;
        Ok(Problem {
            statements: vec![statement("A", &automaton)],
            of: "A",
            step: None,
            task: "Merge the states that no context tells apart.",
            hint: "Two states differ if one accepts and the other does not, or if λ or γ takes them to states that differ.",
        })
    }

    fn split(&mut self, minimal: &Budfa, spare: [usize; 2]) -> Result<Budfa> {
        let [rows, trees] = [0, 1].map(|sort| {
            let count = minimal.count(Sort::BOTH[sort]);
            let twins: Vec<u32> = (0..spare[sort]).map(|_| self.below(count)).collect();
            (0..count as u32).chain(twins).collect::<Vec<u32>>()
        });
        let mut automaton = self.blank(rows.len(), trees.len())?;
        for (row, original) in automaton.rows().zip(rows.iter().copied().map(HState)) {
            automaton.accepting[row.index()] = minimal.accepts(original);
            for tree in automaton.trees() {
                let target = minimal.gamma(original, VState(trees[tree.index()]));
                automaton.set_gamma(row, tree, HState(self.copy_of(target.0, &rows)));
            }
            for label in automaton.alphabet.labels() {
                automaton.set_lambda(row, label, VState(self.copy_of(minimal.lambda(original, label).0, &trees)));
            }
        }
        Ok(automaton)
    }

    fn copy_of(&mut self, state: u32, originals: &[u32]) -> u32 {
        let copies: Vec<u32> =
            (0..).zip(originals).filter(|&(_, &original)| original == state).map(|(copy, _)| copy).collect();
        copies[self.below(copies.len()) as usize]
    }

    /// Two automata that differ in one transition, which only a forest of some size shows.
    fn separating(&mut self) -> Result<Problem> {
        let [rows, trees] = self.level.of([[2, 2], [3, 3], [4, 3]]);
        let sizes = self.level.of([2..=3, 4..=5, 6..=9]);
        let [left, right] = self.until(|maker| {
            let left = maker.minimal([rows, trees])?;
            let mut right = left.clone();
            right.set_gamma(HState(maker.below(rows)), VState(maker.below(trees)), HState(maker.below(rows)));
            let witness = smallest_difference(&left.clone().into(), &right.clone().into(), &mut maker.budget)?;
            let nodes = witness.and_then(|witness| witness.forest().map(Forest::len));
            Ok(nodes.filter(|nodes| sizes.contains(nodes)).map(|_| [left, right]))
        })?;
        Ok(Problem {
            statements: vec![statement("A", &left), statement("B", &right)],
            of: "A, B",
            step: None,
            task: "The automata `A` and `B` differ in one transition. Find a forest on which their verdicts differ.",
            hint: "Build a forest that uses that transition, and then put it in a context that tells the two targets apart.",
        })
    }

    fn determinizing(&mut self) -> Result<Problem> {
        let [rows, trees] = self.level.of([[2, 2], [3, 2], [3, 3]]);
        let sets = self.level.of([4..=5, 6..=7, 8..=10]);
        let automaton = self.until(|maker| {
            let automaton = maker.guessing(rows, trees);
            let language = Language::from(automaton.clone());
            let states = |automaton: &Budfa| automaton.count(Sort::Horizontal) + automaton.count(Sort::Vertical);
            let subsets = language.to_budfa(&mut maker.budget)?;
            let reached = language.trimmed(&mut maker.budget)?;
            let is_used = Sort::BOTH.iter().all(|&sort| reached.names()[sort].len() == automaton.names[sort].len());
            let has_size = sets.contains(&states(&subsets)) && states(&maker.minimized(&subsets)?) >= *sets.start();
            Ok((has_size && is_used && !automaton.is_deterministic()).then_some(automaton))
        })?;
        Ok(Problem {
            statements: vec![statement("N", automaton)],
            of: "N",
            step: None,
            task: "Draw a BUDFA with the language of the BUNFA `N`.",
            hint: "Let each state be a set of states of `N`. Start with the set of initial states, and add sets as they turn up.",
        })
    }

    fn guessing(&mut self, rows: usize, trees: usize) -> Bunfa {
        let alphabet = Alphabet::first_letters(2);
        let mut rules = Rules::default();
        rules.initial.push(HState(0));
        rules.accepting.push(HState(rows as u32 - 1));
        for row in HState::first(rows) {
            for tree in VState::first(trees) {
                (0..self.targets()).for_each(|_| rules.gamma(row, tree, HState(self.below(rows))));
            }
            for label in alphabet.labels() {
                (0..self.targets()).for_each(|_| rules.lambda(row, label, VState(self.below(trees))));
            }
        }
        rules.finish(Model::Bunfa, alphabet, BySort::numbered(rows, trees))
    }

    fn targets(&mut self) -> usize {
        [0, 0, 1, 1, 1, 2][self.below(6) as usize]
    }
}
