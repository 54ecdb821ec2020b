//! Work that can grow, done in a Web Worker. A view asks for a [`Job`] with `use_job`, and gets that job's answer.

pub mod algebra;
pub mod course;
pub mod coverage;
pub mod debugging;
pub mod grading;
pub mod languages;
pub mod logic;
pub mod reading;
pub mod sketches;
pub mod stories;
pub mod values;
pub mod workshop;

use crate::base::budget::Limits;
use crate::base::error::Result;
use crate::workbook::Document;
use algebra::{pictures, questions};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use workshop::Workshop;

/// What can cross to and from the worker.
pub trait Message: Serialize + DeserializeOwned + 'static {}

impl<T: Serialize + DeserializeOwned + 'static> Message for T {}

pub trait Job: Message {
    type Answer: Message;

    /// Changes with whatever the answer depends on, so that other edits do not restart the job.
    fn inputs(&self, document: &Document) -> u64;

    /// A quick job runs on the main thread, so that it shows in the same frame.
    fn is_quick(&self, _document: &Document) -> bool {
        false
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Self::Answer>;
}

macro_rules! jobs {
    ($($variant:ident($job:ty),)*) => {
        #[derive(Clone, PartialEq, Hash, Serialize, Deserialize)]
        pub enum AnyJob {
            $($variant($job),)*
        }

        $(impl From<$job> for AnyJob {
            fn from(job: $job) -> AnyJob {
                AnyJob::$variant(job)
            }
        })*

        impl AnyJob {
            fn encoded_answer(&self, workshop: &mut Workshop) -> Vec<u8> {
                match self {
                    $(AnyJob::$variant(job) => encoded(&job.run(workshop)),)*
                }
            }
        }
    };
}

jobs! {
    Summarize(values::Summarize),
    Show(values::Show),
    Draw(values::Draw),
    LayOut(values::LayOut),
    Describe(values::Describe),
    Export(values::Export),
    Arrange(sketches::Arrange),
    Symbols(sketches::Symbols),
    Read(reading::File),
    Play(stories::Play),
    Seek(stories::Seek),
    Slides(stories::Slides),
    HasSteps(stories::HasSteps),
    Inspect(debugging::Inspect),
    CompareStates(debugging::CompareStates),
    Sample(debugging::Sample),
    Cover(coverage::Cover),
    Regions(languages::Regions),
    NotesOnPair(languages::NotesOnPair),
    Sizes(languages::Sizes),
    HandOut(course::HandOut),
    Original(course::Original),
    Mark(course::Mark),
    Unfinished(course::Unfinished),
    Holds(course::Holds),
    Illustrate(course::Illustrate),
    Scheme(grading::SchemeOf),
    Grade(grading::Grade),
    Preview(course::Preview),
    Laws(algebra::Ask<questions::LawsOf>),
    Basics(algebra::Ask<questions::Introduce>),
    Products(algebra::Ask<questions::Products>),
    Calculate(algebra::Ask<questions::Calculate>),
    ContextImage(algebra::Ask<questions::ContextImage>),
    Identity(algebra::Ask<questions::Identity>),
    Definable(algebra::Ask<questions::Definable>),
    Morphism(questions::MorphismOf),
    Graph(algebra::Ask<pictures::Options>),
    Eggboxes(algebra::Ask<pictures::Eggboxes>),
    Preorder(algebra::Ask<pictures::Preorder>),
    Outline(logic::formulas::Outline),
    PartSizes(logic::formulas::PartSizes),
    OnStrings(logic::guided::OnStrings),
    WordAutomaton(logic::guided::WordAutomaton),
    OnForest(logic::formulas::OnForest),
    OnTree(logic::formulas::OnTree),
    Compile(logic::formulas::Compile),
    Spaces(logic::guided::Spaces),
    Transitions(logic::guided::Window),
    Check(logic::guided::Check),
    WriteOut(logic::guided::WriteOut),
    Marking(logic::guided::Marking),
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub limits: Limits,
    pub job: AnyJob,
}

pub fn encoded(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

#[cfg(test)]
mod tests;
