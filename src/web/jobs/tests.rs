use super::debugging::Sample;
use super::stories::{Play, Seek, Target};
use super::workshop::{answer, run_here};
use super::*;
use crate::story::frame::{Breakpoint, Frame};
use crate::testing::*;
use crate::workbook::evaluation::stories::{Plot, Topic, Tried};
use crate::workbook::syntax::block;
use std::rc::Rc;

#[test]
fn samples_have_the_verdicts_that_they_are_listed_under() {
    for_all(102, 40, |random| {
        let language = random_language(random);
        let member = plain_membership(&language);
        let text = block::print("L", &language.to_rules(&budget()).unwrap(), &Default::default());
        let job = Sample { name: "L".into(), seed: random.u32(1..100) };
        let [accepted, rejected] = run_here(&job, Rc::new(Document::parse(text)), Limits::default()).unwrap();
        assert!(accepted.len() + rejected.len() > 1);
        assert!(accepted.iter().all(|sample| member(sample.forest().unwrap())));
        assert!(!rejected.iter().any(|sample| member(sample.forest().unwrap())));
    });
}

fn run_of_b() -> Topic {
    let forest = Tried { name: String::new(), trial: Some("b(a)+a".into()) };
    Topic { name: "B".into(), plot: Plot::Run { forest, is_single: false, output: 0 } }
}

#[test]
fn the_worker_gives_the_frame_that_the_page_would_make_itself() {
    let job = Play { topic: run_of_b(), step: 3, viewing: Default::default() };
    let document = Rc::new(Document::parse(MANUAL));
    assert!(job.is_quick(&document));
    let request = encoded(&Request { limits: Limits::default(), job: job.clone().into() });
    let bytes = answer(postcard::from_bytes(&request).unwrap(), Some(MANUAL.into()), Box::new(|_, _| {}));
    let sent: Result<Frame> = postcard::from_bytes(&bytes).unwrap();
    assert_eq!(sent.unwrap(), run_here(&job, document, Limits::default()).unwrap());
}

#[test]
fn continuing_stops_at_the_next_breakpoint_or_else_at_the_end() {
    let next = |from| {
        let target = Target::NextStop { from, breakpoints: vec![Breakpoint::Node(0)] };
        run_here(&Seek { topic: run_of_b(), target }, Rc::new(Document::parse(MANUAL)), Limits::default()).unwrap()
    };
    assert_eq!([next(0), next(4)], [4, 8]);
}

#[test]
fn a_job_starts_again_only_when_its_own_objects_change() {
    let inputs =
        |text: String| Play { topic: run_of_b(), step: 0, viewing: Default::default() }.inputs(&Document::parse(text));
    assert_eq!(inputs(MANUAL.into()), inputs(format!("{MANUAL}\nlet X = !C")));
    assert_ne!(inputs(MANUAL.into()), inputs(MANUAL.replace("place s1 at 0, 0", "place s1 at 7, 7")));
}
