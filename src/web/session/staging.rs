//! The view that a lesson's page or an exercise calls for.

use super::{LogicPane, Tab, View};
use crate::automaton::minimize::Algorithm;
use crate::base::error::{Error, Result};
use crate::course::exercise::{ANSWER, Exercise, Task};
use crate::course::lesson;
use crate::workbook::Document;
use crate::workbook::Kind;
use serde::de::{DeserializeOwned, value};

fn choice<T: DeserializeOwned>(word: &str) -> Option<T> {
    T::deserialize(value::StrDeserializer::<value::Error>::new(&word.to_ascii_lowercase())).ok()
}

impl View {
    /// Follows the page's `show:` line. Without one, the view stays.
    pub fn turned(&self, document: &Document, page: usize) -> Result<View> {
        let words = lesson::pages(document).get(page).map_or("", |page| page.show());
        if words.is_empty() {
            Ok(View { page, ..self.clone() })
        } else {
            View { page, ..View::default() }.following(document, words)
        }
    }

    /// Whether it is already as the words of a `show:` line say.
    pub fn is_as_told(&self, document: &Document, words: &str) -> Result<bool> {
        let told = self.following(document, words)?;
        let object = if told.object.is_empty() { &self.object } else { &told.object };
        Ok(*self == View { object: object.clone(), ..told })
    }

    fn following(&self, document: &Document, words: &str) -> Result<View> {
        let page = self.page;
        let mut words = words.split([' ', ',']).filter(|word| !word.is_empty());
        let Some(tab) = words.next() else { return Ok(self.clone()) };
        let unknown =
            |word: &str, wanted: &str| Error::new(format!("Page {} shows `{word}`, which is no {wanted}.", page + 1));
        let mut view =
            View { object: String::new(), tab: choice(tab).ok_or_else(|| unknown(tab, "tab"))?, ..self.clone() };
        for word in words {
            if let Some(statement) = document.find(word) {
                match statement.kind {
                    Some(Kind::Forest) => view.forest = word.into(),
                    _ if view.object.is_empty() => {}
                    _ => view.other = word.into(),
                }
                if view.object.is_empty() {
                    view.object = word.into();
                }
            } else if let Ok(step) = word.parse() {
                view.step = step;
            } else if let Some(minimizer) = choice(word) {
                view.minimizer = minimizer;
            } else if let Some(look) = choice(word) {
                view.look = look;
            } else if word.eq_ignore_ascii_case("sinkless") {
                view.hides_sink = true;
            } else if word.eq_ignore_ascii_case("single") {
                view.single_run = true;
            } else if word.eq_ignore_ascii_case("steps") {
                view.watches = true;
                view.pane = LogicPane::Steps;
            } else if let Some(part) = choice(word) {
                view.algebra = part;
            } else {
                view.pane = choice(word).ok_or_else(|| unknown(word, "name, step, algorithm, look or pane"))?;
            }
        }
        Ok(view)
    }

    pub fn of_exercise(exercise: &Exercise) -> View {
        let (first, step) = (exercise.subjects[0].to_owned(), exercise.step);
        let answering = View { object: ANSWER.into(), automaton: first.clone(), ..View::default() };
        match exercise.task {
            Task::Draw | Task::Minimize | Task::Determinize => answering,
            Task::Formula => View { tab: Tab::Logic, ..answering },
            Task::Separate => View { tab: Tab::Run, ..answering },
            Task::PredictRun => {
                View { tab: Tab::Run, object: first, forest: exercise.subjects[1].into(), step, ..answering }
            }
            Task::PredictMinimization => {
                View { tab: Tab::Minimize, object: first, minimizer: Algorithm::Refine, step, ..answering }
            }
        }
    }
}
