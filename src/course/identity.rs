//! Tells whether two workbooks are the same sheet or exercise.
//!
//! An id does not settle it, since teachers make next week's sheet from this week's, and neither does the content,
//! since they correct sheets. So two with one id are the same if they have one title, or else the same questions.

use super::exercise::{Exercise, Task};
use super::sheet::Sheet;
use crate::workbook::syntax::card::{Card, EXERCISE};
use crate::workbook::syntax::comments::split_comment;
use crate::workbook::{Body, Document};
use std::cmp::Reverse;

/// The fields on which the right answer depends.
const SUBSTANCE: [&str; 3] = ["kind", "of", "step"];
/// The other fields that make up a question.
const WORDING: [&str; 7] = ["task", "hint", "points", "sample", "accepts", "rejects", "key"];

/// Two tasks' words are alike if they share this much, by the Sørensen-Dice coefficient.
const SIMILAR_PERCENT: u8 = 50;

/// What a sheet or a lone exercise asks. A student's answers and name are no part of it.
///
/// A teacher's copy and its copy for practice have the same one.
#[derive(Clone, Debug, PartialEq)]
pub struct Identity {
    /// Empty if none is stated, as is the title.
    pub id: String,
    pub title: String,
    pub is_sheet: bool,
    pub questions: Vec<Question>,
}

/// What one exercise asks.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub id: String,
    pub title: String,
    pub task: Option<Task>,
    words: String,
    /// A digest of what the right answer depends on, as far as the copy holds that.
    substance: u32,
    /// A digest of the substance and the wording.
    whole: u32,
    holds_solution: bool,
}

/// It is stored in browsers, so it must be the same on every machine and in every release.
pub fn digest<'a>(lines: impl IntoIterator<Item = &'a str>) -> u32 {
    rawzip::crc32(lines.into_iter().collect::<Vec<_>>().join("\n").as_bytes())
}

/// The lines of a workbook's objects, without comments, indentation and the places of states.
fn object_lines(document: &Document) -> impl Iterator<Item = &str> {
    let is_object = |body: &Body| !matches!(body, Body::Version | Body::Title(_) | Body::Card(_) | Body::Assert(_));
    let objects = document.statements.iter().filter(move |statement| is_object(&statement.body));
    objects.flat_map(|statement| {
        let is_drawn = matches!(statement.body, Body::Automaton(_));
        let is_layout = move |line: &str| is_drawn && (line.starts_with("place ") || line.starts_with("bend "));
        // Other notations have their own uses for `#`.
        let code = move |line| if is_drawn { split_comment(line).0 } else { line };
        let lines = document.text[statement.span.clone()].lines().map(move |line| code(line).trim());
        lines.filter(move |line| !line.is_empty() && !is_layout(line))
    })
}

fn field_lines<'a>(card: &'a Card, names: &'a [&str]) -> impl Iterator<Item = &'a str> {
    names.iter().flat_map(|&name| card.texts(name).flat_map(move |text| [name, text]))
}

impl Question {
    fn of(workbook: &Document) -> Question {
        // A student can change anything in a copy but what is sealed.
        let sealed = Exercise::required(workbook).ok().and_then(|exercise| {
            let sealed = if exercise.lacks_solution() { exercise.start() } else { exercise.unsealed() };
            sealed.ok().flatten()
        });
        let set = sealed.as_ref().unwrap_or(workbook);
        let blank = Card::new(EXERCISE);
        let card = set.card(EXERCISE).map_or(&blank, |(card, _)| card);
        let task = Task::of(card);
        // A handout of an exercise with no title has its kind's.
        let title = set.title().filter(|&title| Some(title) != task.map(Task::title));
        let substance = || object_lines(set).chain(field_lines(card, &SUBSTANCE));
        Question {
            id: card.text("id").into(),
            title: title.unwrap_or_default().into(),
            task,
            words: card.texts("task").collect(),
            substance: digest(substance()),
            whole: digest(substance().chain(field_lines(card, &WORDING))),
            holds_solution: card.field("key").is_none(),
        }
    }

    fn shares_id(&self, other: &Question) -> bool {
        !self.id.is_empty() && self.id == other.id
    }

    fn has_other_id(&self, other: &Question) -> bool {
        !self.id.is_empty() && !other.id.is_empty() && self.id != other.id
    }

    fn shares_title(&self, other: &Question) -> bool {
        !self.title.is_empty() && self.title == other.title
    }

    pub fn asks_as(&self, other: &Question) -> bool {
        self.whole == other.whole
    }

    fn shares_words(&self, other: &Question) -> bool {
        !self.words.is_empty() && self.words == other.words
    }

    /// Whether a correction of the words, or else of the solution, may lead from one to the other.
    fn resembles(&self, other: &Question) -> bool {
        self.asks_as(other) || self.shares_words(other) || self.holds_solution && self.substance == other.substance
    }

    /// The evidence that it is a version of `other`, the surest first. `None` if there is too little.
    fn evidence(&self, other: &Question, is_in_place: bool) -> Option<impl Ord + use<>> {
        let has_substance = self.substance == other.substance;
        let percent = (strsim::sorensen_dice(&self.words, &other.words) * 100.0) as u8;
        let is_sure =
            self.shares_id(other) || self.shares_title(other) || self.asks_as(other) || self.shares_words(other);
        let is_likely = self.title == other.title && (has_substance || is_in_place || percent >= SIMILAR_PERCENT);
        let evidence =
            (self.shares_id(other), self.shares_title(other), self.asks_as(other), percent, has_substance, is_in_place);
        (!self.has_other_id(other) && (is_sure || is_likely)).then_some(evidence)
    }
}

impl Identity {
    /// `None` if the workbook asks for nothing.
    pub fn of(document: &Document) -> Option<Identity> {
        if let Some(sheet) = Sheet::of(document) {
            return Some(Identity {
                id: sheet.card.text("id").into(),
                title: sheet.card.text("title").into(),
                is_sheet: true,
                questions: sheet.documents().map(|part| Question::of(&part)).collect(),
            });
        }
        document.card(EXERCISE)?;
        let question = Question::of(document);
        Some(Identity {
            id: question.id.clone(),
            title: question.title.clone(),
            is_sheet: false,
            questions: vec![question],
        })
    }

    fn wholes(&self) -> impl Iterator<Item = u32> {
        self.questions.iter().map(|question| question.whole)
    }

    /// Whether both are one sheet or exercise, perhaps retitled or perhaps corrected.
    pub fn is_same_as(&self, other: &Identity) -> bool {
        if self.is_sheet != other.is_sheet {
            return false;
        }
        let has_same_title = self.title == other.title;
        let has_same_questions = self.wholes().eq(other.wholes());
        if !self.id.is_empty() && !other.id.is_empty() {
            return self.id == other.id && (has_same_title || has_same_questions);
        }
        // A title alone is weak evidence: many a teacher has an "Exercise 1".
        let is_related = |one: &Question| {
            other
                .questions
                .iter()
                .any(|theirs| one.shares_id(theirs) || one.title == theirs.title && one.resembles(theirs))
        };
        has_same_title && (has_same_questions || !self.title.is_empty() && self.questions.iter().any(is_related))
    }

    /// Whether this is a lone exercise that `other` has among its own, or the other way round.
    pub fn is_part_or_whole_of(&self, other: &Identity) -> bool {
        let is_shared =
            |one: &Question| other.questions.iter().any(|theirs| one.shares_id(theirs) || one.asks_as(theirs));
        self.is_sheet != other.is_sheet && self.questions.iter().any(is_shared)
    }

    /// For each question, its place in another version of the same sheet. The best pairs are taken first.
    pub fn places_in(&self, other: &Identity) -> Vec<Option<usize>> {
        let mut pairs = Vec::new();
        for (number, question) in self.questions.iter().enumerate() {
            for (place, theirs) in other.questions.iter().enumerate() {
                pairs.extend(
                    question.evidence(theirs, place == number).map(|evidence| (Reverse(evidence), number, place)),
                );
            }
        }
        pairs.sort();
        let mut places = vec![None; self.questions.len()];
        for (_, number, place) in pairs {
            if places[number].is_none() && !places.contains(&Some(place)) {
                places[number] = Some(place);
            }
        }
        places
    }

    /// Grows with what the two have in common, and is greatest for equal ones.
    pub fn likeness(&self, other: &Identity) -> usize {
        let best = |one: &Question| {
            let shared =
                |theirs: &Question| [one.asks_as(theirs), one.words == theirs.words, one.substance == theirs.substance];
            other.questions.iter().map(|theirs| shared(theirs).into_iter().filter(|&is_shared| is_shared).count()).max()
        };
        self.questions.iter().filter_map(best).sum::<usize>() + usize::from(self == other)
    }

    /// The ids under which one of its questions is recorded as solved.
    ///
    /// The first outlasts corrections of the wording and of other questions, and the second a new title.
    /// Neither outlasts a change to the right answer.
    pub fn solved_ids(&self, number: usize) -> Vec<String> {
        let question = &self.questions[number];
        let substance = question.substance.to_string();
        let wholes: Vec<String> = self.wholes().map(|whole| whole.to_string()).collect();
        let place = number.to_string();
        // Without an id or a title, only the words tell apart two questions on the same objects.
        let name = [&question.id, &question.title, &question.words].into_iter().find(|name| !name.is_empty());
        let by_title = digest([self.title.as_str(), name.map_or("", String::as_str), &substance]);
        let by_questions = digest(wholes.iter().chain([&place]).map(String::as_str));
        let digests = match (self.id.is_empty(), self.title.is_empty()) {
            (false, _) => vec![by_title, by_questions],
            (true, false) => vec![by_title],
            (true, true) => vec![by_questions],
        };
        digests.into_iter().map(|digest| format!("{}@{digest:08x}", self.id)).collect()
    }
}
