//! The path through each course, with what has been done and what comes next.

use super::catalogue;
use super::practice::PracticeForm;
use crate::base::counted;
use crate::course::path::{Chapter, Course, Entry, Genre};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, primary};
use crate::web::session::progress::Progress;
use yew::prelude::*;

#[component]
pub fn Learn() -> Html {
    let lab = use_lab();
    let progress = catalogue::progress();
    let on_made = lab.on(|text: String| catalogue::attempt(&text));
    html! {
        <>
            <>{ for catalogue::courses().map(|one| course(&lab, &progress, one)) }</>
            <section class="practice" aria-label="Practice">
                <h3>{ "Practice" }</h3>
                <PracticeForm verb="Make an exercise" {on_made} />
            </section>
        </>
    }
}

/// How many are done, and how many there are to do.
fn tally<'a>(progress: &Progress, entries: impl Iterator<Item = &'a Entry>) -> [usize; 2] {
    let done: Vec<bool> =
        entries.filter(|entry| entry.genre != Genre::Example).map(|entry| progress.has_done(entry)).collect();
    [done.iter().filter(|&&is_done| is_done).count(), done.len()]
}

pub fn tick(is_done: bool) -> Html {
    html! {
        if is_done {
            <span class="tick holds" role="img" aria-label="Done:">{ "✓" }</span>
        } else {
            <span class="tick" />
        }
    }
}

fn course(lab: &Lab, progress: &Progress, course: &'static Course) -> Html {
    let [done, all] = tally(progress, course.entries());
    let next = course.entries().find(|entry| entry.genre != Genre::Example && !progress.has_done(entry));
    let onward = next.map(|entry| {
        let verb = if done == 0 { "Start" } else { "Go on" };
        primary(format!("{verb}: {}", entry.title), lab.on(|_| catalogue::take_up(entry)))
    });
    let is_built_in = std::ptr::eq(course, catalogue::built_in());
    let title = if course.title.is_empty() { "Your course" } else { &course.title };
    html! {
        <section class="path" aria-label={title.to_owned()}>
            <div class="row">
                <h3>{ title }</h3>
                if all > 0 {
                    <progress aria-label="Progress" value={done.to_string()} max={all.to_string()} />
                    <span class="hint">{ format!("{done} of {all} done") }</span>
                }
                <span class="grow" />
                if is_built_in { { button("Take the tour", with!(lab => move |_| catalogue::start_tour(&lab)).into()) } }
                <>{ for onward }</>
            </div>
            <>{ for course.problems.iter().map(|problem| html! { <p class="problem" role="alert">{ problem }</p> }) }</>
            if let Some(first) = course.awaited.first() {
                <p class="hint" role="status">{ awaited(first, course.awaited.len() - 1) }</p>
            }
            <div class="learn">{ for course.chapters.iter().map(|one| chapter(lab, progress, one)) }</div>
        </section>
    }
}

fn awaited(file: &str, others: usize) -> String {
    match others {
        0 => format!("Still loading {file}…"),
        _ => format!("Still loading {file} and {}…", counted(others, "other file")),
    }
}

fn chapter(lab: &Lab, progress: &Progress, chapter: &'static Chapter) -> Html {
    let [done, all] = tally(progress, chapter.entries.iter());
    let row = |entry: &'static Entry| {
        html! {
            <li><button type="button" class={entry.genre.noun().to_owned() + "-entry"}
                onclick={lab.on(|_| catalogue::take_up(entry))}>
                { tick(progress.has_done(entry)) }
                <span class="grow">{ &entry.title }</span>
                <span class="hint">{ &entry.note }</span>
            </button></li>
        }
    };
    html! {
        <div class="chapter">
            if !chapter.title.is_empty() {
                <h4>{ &chapter.title }{ " " }<span class="hint">{ format!("{done} of {all}") }</span></h4>
            }
            <ol>{ for chapter.entries.iter().map(row) }</ol>
        </div>
    }
}
