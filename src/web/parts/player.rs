//! The one player that every stepped algorithm uses. Its position is the view's `step`.

use super::controls::select;
use super::icon::Icon;
use crate::base::grouped;
use crate::web::host;
use crate::web::lab::{use_document_event, use_lab, with};
use crate::web::session::Action;
use crate::workbook::syntax::card::LESSON;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

const SPEEDS: [(&str, u32); 4] = [("½×", 2400), ("1×", 1200), ("3×", 400), ("10×", 120)];

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub last: usize,
    /// Says the present step. Screen readers announce it.
    pub children: Html,
    #[prop_or_default]
    pub actions: Html,
    /// Over the sentence.
    #[prop_or_default]
    pub request: Html,
    /// Whether playing pauses on arriving at the present step.
    #[prop_or_default]
    pub is_at_breakpoint: bool,
    /// Whether an earlier step is still on screen. Playing waits for that.
    #[prop_or_default]
    pub is_behind: bool,
}

fn is_for_player(event: &KeyboardEvent) -> bool {
    !(host::is_typing(event) || host::has_command_key(event) || event.alt_key())
}

/// How far a key moves the player. A clicker sends Page Down and Page Up.
pub fn step_of_key(event: &KeyboardEvent) -> Option<isize> {
    match event.key().as_str() {
        _ if !is_for_player(event) => None,
        "ArrowRight" | "PageDown" => Some(1),
        "ArrowLeft" | "PageUp" => Some(-1),
        "Home" => Some(isize::MIN),
        "End" => Some(isize::MAX),
        _ => None,
    }
}

#[component]
pub fn Player(props: &PlayerProps) -> Html {
    let lab = use_lab();
    let last = props.last.min(lab.stop().unwrap_or(usize::MAX));
    let step = lab.view.step.min(last);
    // While playing, the step at which that began.
    let (playing, speed) = (use_state_eq(|| None::<usize>), use_state_eq(|| SPEEDS[1]));
    let is_at_breakpoint = props.is_at_breakpoint && !props.is_behind;
    let must_pause = playing.is_some_and(|from| step == last || is_at_breakpoint && step != from);
    use_effect_with(
        (playing.is_some() && !props.is_behind, must_pause, step, speed.1, last),
        with!(lab, playing => move |&(is_playing, must_pause, _, delay, last)| {
            if must_pause {
                playing.set(None);
            }
            let timer = (is_playing && !must_pause).then(|| Timeout::new(delay, move || lab.send(Action::Step(1, last))));
            move || drop(timer)
        }),
    );
    let has_arrived = last > 0 && step == last && !props.is_behind && lab.document.card(LESSON).is_some();
    use_effect_with(
        (has_arrived, lab.view.page, lab.view.story()),
        with!(lab => move |&(has_arrived, ..)| if has_arrived { lab.send(Action::Played) }),
    );
    let go = with!(lab, playing => move |by: isize| {
        playing.set(None);
        lab.send(Action::Step(by, last));
    });
    let toggle = with!(lab, playing => move || {
        if playing.is_none() && step == last {
            lab.send(Action::Step(isize::MIN, last));
        }
        playing.set(playing.is_none().then_some(if step == last { 0 } else { step }));
    });
    use_document_event(
        "keydown",
        with!(go, toggle => move |event: &KeyboardEvent| {
            match step_of_key(event) {
                // At either end the key is left to a lesson.
                Some(by) if step != if by > 0 { last } else { 0 } => go(by),
                None if event.key() == " " && is_for_player(event) && host::within(event, "button, input, summary").is_none() => toggle(),
                _ => return,
            }
            event.prevent_default();
        }),
    );
    let going = |by: isize| Callback::from(with!(go => move |_| go(by)));
    let scrub = with!(lab, playing => move |event: InputEvent| {
        let step = host::value_of(&event).parse().unwrap_or(0);
        playing.set(None);
        lab.send(Action::show(move |view| view.step = step));
    });
    let choose_speed = with!(speed => move |name: String| speed.set(SPEEDS.into_iter().find(|(known, _)| *known == name).unwrap_or(SPEEDS[1])));
    let (icon, verb) = if playing.is_some() { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
    let position = format!("Step {} of {}", grouped(step as u64), grouped(last as u64));
    html! {
        <section class="player" aria-label="Player" aria-busy={props.is_behind.to_string()}>
            <>{ props.request.clone() }</>
            <div class="sentence" role="status" tabindex="0">{ props.children.clone() }</div>
            <div class="transport">
                <div class="keys">
                    { Icon::FIRST.button("To the start", step > 0, going(isize::MIN)) }
                    { Icon::BACK.button("Step back", step > 0, going(-1)) }
                    { icon.button(verb, last > 0, Callback::from(move |_| toggle())) }
                    { Icon::FORWARD.button("Step forward", step < last, going(1)) }
                    { Icon::LAST.button("To the end", step < last, going(isize::MAX)) }
                </div>
                <input type="range" aria-label="Position" aria-valuetext={position.clone()}
                    min="0" max={last.to_string()} value={step.to_string()} oninput={scrub} />
                <span class="position">{ position }</span>
                { select("Speed", SPEEDS.map(|(name, _)| name), speed.0, choose_speed.into()) }
                <div class="row actions">{ props.actions.clone() }</div>
            </div>
        </section>
    }
}
