//! Asks for an exercise that is made from a number.

use super::catalogue;
use crate::course::exercise::Task;
use crate::course::practice::{Level, TASKS, generate};
use crate::web::host;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, segmented, select};
use crate::web::parts::menu::{Menu, item};
use crate::web::session::Action;
use yew::prelude::*;

/// A drawn number is short enough to write on a board.
const NUMBERS: u32 = 10_000;

/// For an exercise of a kind that can be made.
pub fn another_like_this(lab: &Lab, task: Task) -> Html {
    let choice = |(level, name): (Level, &'static str)| {
        let make = move |_| {
            generate(task, level, host::random(NUMBERS)).map_or_else(Action::problem, |text| catalogue::attempt(&text))
        };
        item(name, lab.on(make))
    };
    html! {
        if TASKS.iter().any(|&(own, _)| own == task) {
            <Menu name="Another like this">{ for Level::ALL.map(choice) }</Menu>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct PracticeProps {
    pub verb: &'static str,
    /// Gets the text of the teacher's copy.
    pub on_made: Callback<String>,
}

#[component]
pub fn PracticeForm(PracticeProps { verb, on_made }: &PracticeProps) -> Html {
    let lab = use_lab();
    let task = use_state_eq(|| TASKS[0]);
    let level = use_state_eq(|| Level::Easy);
    let typed = use_state_eq(String::new);
    let number = if typed.trim().is_empty() { Some(None) } else { typed.trim().parse::<u32>().ok().map(Some) };
    let choose_task =
        with!(task => move |name: String| task.set(TASKS.into_iter().find(|&(_, own)| own == name).unwrap_or(*task)));
    let make = with!(task, level, on_made => move |_| {
        match generate(task.0, *level, number.flatten().unwrap_or_else(|| host::random(NUMBERS))) {
            Ok(text) => on_made.emit(text),
            Err(error) => lab.send(Action::problem(error)),
        }
    });
    let oninput = with!(typed => move |event: InputEvent| typed.set(host::value_of(&event)));
    html! {
        <div class="row">
            { select("Skill", TASKS.map(|(_, name)| name), task.1, choose_task.into()) }
            { segmented("Difficulty", &Level::ALL, *level, with!(level => move |chosen| level.set(chosen)).into()) }
            <input type="text" class="number" inputmode="numeric" aria-label="Number" placeholder="Any number"
                aria-invalid={number.is_none().to_string()} value={(*typed).clone()} {oninput} />
            if number.is_some() {
                { button(*verb, make.into()) }
            } else {
                <span class="problem">{ "Type a whole number, or nothing." }</span>
            }
        </div>
    }
}
