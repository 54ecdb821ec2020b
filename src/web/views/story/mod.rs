//! The one view that plays every story.

mod gap;
mod slides;
pub mod viewing;
mod words;

use crate::base::rich::rich;
use crate::story::frame::{Breakpoint, Chapter, Effect, Frame, Kept, Stop};
use crate::story::{Goal, Viewing};
use crate::web::asking::{use_job, use_steady_job};
use crate::web::jobs::stories::{Play, Seek, Target};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, button_if, primary, toggle};
use crate::web::parts::frame::Stage;
use crate::web::parts::menu::{Menu, item, separator};
use crate::web::parts::player::Player;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::session::{Action, Comparison};
use crate::workbook::evaluation::stories::Topic;
use crate::workbook::syntax::block;
use viewing::{look_controls, use_viewing};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct StoryProps {
    pub topic: Topic,
    /// The start of the toolbar. The story's own controls follow.
    #[prop_or_default]
    pub children: Html,
    /// Shown under a story that has no steps.
    #[prop_or_default]
    pub otherwise: Html,
    /// Beside the player, once the story says that its forest is accepted.
    #[prop_or_default]
    pub if_accepted: Html,
}

fn go(step: usize) -> Action {
    Action::show(move |view| view.step = step)
}

fn keep(wanted: &str, kept: Kept) -> Action {
    Action::add(wanted, move |_, name| match kept {
        Kept::Drawn(automaton, arrangement) => block::print(name, &automaton, &arrangement),
        Kept::Expression(expression) => format!("let {name} = {expression}"),
    })
}

/// Gives a callback that moves the player to a target once that is found, and the step that was last found as the fault.
#[hook]
fn use_seeking(lab: &Lab, topic: &Topic) -> (Callback<Target>, Option<usize>) {
    let target = use_state_eq(|| None::<Target>);
    let reply = use_job(lab, target.as_ref().map(|target| Seek { topic: topic.clone(), target: target.clone() }));
    let story = topic.inputs(&lab.document);
    let fault = use_mut_ref(|| None);
    let found = reply.is_fresh.then(|| reply.answer.as_deref().copied());
    let arrive = with!(lab, target, fault => move |&found: &Option<Option<usize>>| {
        let Some(step) = found else { return };
        if *target == Some(Target::Goal(Goal::Fault)) {
            fault.replace(step.map(|step| (story, step)));
        }
        target.set(None);
        step.into_iter().for_each(|step| lab.send(go(step)));
    });
    use_effect_with(found, arrive);
    let fault = fault.borrow().filter(|&(known, _)| known == story).map(|(_, step)| step);
    (Callback::from(move |wanted| target.set(Some(wanted))), fault)
}

#[component]
pub fn StoryView(StoryProps { topic, children, otherwise, if_accepted }: &StoryProps) -> Html {
    let lab = use_lab();
    let breakpoints = use_state(Vec::<Breakpoint>::new);
    let viewing = Viewing { breakpoints: breakpoints.to_vec(), ..use_viewing(&lab) };
    let reply = use_steady_job(&lab, Some(Play { topic: topic.clone(), step: lab.view.step, viewing }));
    let (seek, fault) = use_seeking(&lab, topic);
    let on_effect = Callback::from(with!(lab, seek, breakpoints => move |effect| match effect {
        Effect::Go(step) => lab.send(go(step)),
        Effect::Seek(goal) => seek.emit(Target::Goal(goal)),
        Effect::Toggle(breakpoint) => {
            let others = breakpoints.iter().copied().filter(|&other| other != breakpoint);
            breakpoints.set(others.chain((!breakpoints.contains(&breakpoint)).then_some(breakpoint)).collect());
        }
        Effect::Keep(name, kept) => lab.send(keep(&name, kept)),
        Effect::RunOnBoth(forest) => {
            lab.send(Action::show(|view| (view.comparison, view.trial) = (Comparison::Runs, Some(forest))))
        }
        Effect::Mark(tree) => lab.send(Action::show(|view| view.marks = tree)),
        Effect::Visit(_) => {}
    }));
    let controls = |frame: &Frame| {
        html! { <>{ words::choice_of_runs(&lab, frame) }{ chapters(&lab, frame) }{ look_controls(&lab, frame) }</> }
    };
    let played = |frame: &Frame| {
        let stage = Stage {
            lab: &lab,
            name: &topic.name,
            frame,
            on_effect: on_effect.clone(),
            is_browsed: false,
            exports: None,
        };
        let verdicts = frame.outcome.iter().map(|outcome| outcome.is_accepted);
        let is_accepted = verdicts
            .chain(frame.sentences.iter().map(|sentence| sentence.verdict))
            .any(|verdict| verdict == Some(true));
        let request: Html = frame.gap.iter().map(|gap| gap::offer(&lab, &topic.name, gap)).collect();
        let actions = html! {
            <>
                if is_accepted { { if_accepted.clone() } }
                { actions(frame, &on_effect, &seek) }
                if lab.stop().is_none() && !lab.is_presenting { <slides::SlidesMenu topic={topic.clone()} /> }
            </>
        };
        html! {
            <>
                { for frame.outcome.iter().map(words::outcome) }
                { words::choice_of_outputs(&lab, frame) }
                { stage.html() }
                if frame.sentences.is_empty() {
                    { otherwise.clone() }
                } else {
                    <Player last={frame.last} {actions} {request} is_at_breakpoint={frame.is_at_breakpoint}
                        is_behind={!reply.is_fresh}>
                        { words::sentences(&lab, &topic.name, frame) }
                        { for aside(frame, fault).map(|aside| html! { <p class="aside">{ aside }</p> }) }
                    </Player>
                }
            </>
        }
    };
    let frame = reply.answer.as_deref();
    // The toolbar is the same with a frame and without, so that a field in it keeps its focus.
    html! {
        <>
            <div class="toolbar">
                { children.clone() }
                <div class="row story-controls">{ for frame.map(controls) }</div>
            </div>
            { frame.map_or_else(|| unanswered(&lab, &reply), played) }
        </>
    }
}

fn aside(frame: &Frame, fault: Option<usize>) -> Option<&'static str> {
    match fault == Some(frame.step) {
        true if frame.step < frame.last => Some("From this step on, no way to finish the forest is accepted."),
        true => Some("Up to the last step, some way to finish the forest would have been accepted."),
        false => frame.is_at_breakpoint.then_some("At a breakpoint."),
    }
}

fn chapters(lab: &Lab, frame: &Frame) -> Html {
    let current = frame.chapters.iter().rposition(|chapter| chapter.first_step <= frame.step);
    let chapter = |(number, &Chapter { ref title, first_step }): (usize, &Chapter)| {
        toggle(title.clone(), current == Some(number), lab.on(move |_| go(first_step)))
    };
    let chapters = frame.chapters.iter().enumerate().map(chapter);
    html! {
        if current.is_some() {
            <div class="segmented" role="group" aria-label="Phase">{ for chapters }</div>
        }
    }
}

fn actions(frame: &Frame, on_effect: &Callback<Effect>, seek: &Callback<Target>) -> Html {
    let action = |(title, effect): &(String, Effect)| {
        let onclick = on_effect.reform(with!(effect => move |_| effect.clone()));
        match *effect {
            Effect::Keep(..) => primary(title.clone(), onclick),
            Effect::Go(step) => button_if(step != frame.step, title.clone(), onclick),
            _ => button(title.clone(), onclick),
        }
    };
    let (set, unset): (Vec<&Stop>, Vec<&Stop>) = frame.breakpoints.iter().partition(|stop| stop.is_set);
    let next_stop =
        Target::NextStop { from: frame.step, breakpoints: set.iter().map(|stop| stop.breakpoint).collect() };
    let go_on = seek.reform(move |_| next_stop.clone());
    let entry = |verb: &str, &Stop { breakpoint, ref text, .. }: &Stop| {
        item(text::rich(&rich!(verb, text)), on_effect.reform(move |_| Effect::Toggle(breakpoint)))
    };
    html! {
        <>
            <>{ for frame.actions.iter().map(action) }</>
            if !set.is_empty() { { button_if(frame.step < frame.last, "Continue", go_on) } }
            if !frame.breakpoints.is_empty() {
                <Menu name="Breakpoints" class="upward leftward">
                    <>{ for set.iter().map(|stop| entry("Remove: ", stop)) }</>
                    if !set.is_empty() { { separator() } }
                    <>{ for unset.iter().map(|stop| entry("Stop: ", stop)) }</>
                </Menu>
            }
        </>
    }
}
