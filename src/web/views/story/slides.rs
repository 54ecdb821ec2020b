//! The menu that downloads a whole story.

use crate::story::Viewing;
use crate::web::asking::{Stop, use_job};
use crate::web::host;
use crate::web::jobs::stories::{SlideFormat, Slides};
use crate::web::lab::{use_lab, with};
use crate::web::parts::menu::{Menu, item};
use crate::web::session::Action;
use crate::workbook::evaluation::stories::Topic;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SlidesProps {
    pub topic: Topic,
}

#[component]
pub fn SlidesMenu(SlidesProps { topic }: &SlidesProps) -> Html {
    let lab = use_lab();
    let wanted = use_state_eq(|| None::<SlideFormat>);
    let viewing = Viewing { look: lab.view.look, hides_sink: lab.view.hides_sink, ..Viewing::for_slides() };
    let reply = use_job(&lab, wanted.map(|format| Slides { topic: topic.clone(), viewing, format }));
    let stem = host::file_stem(&format!("{} steps", topic.name));
    use_effect_with(
        reply.is_fresh,
        with!(lab, wanted => move |&is_fresh| {
            let Some(format) = wanted.filter(|_| is_fresh) else { return };
            wanted.set(None);
            match (reply.answer, reply.stop, format) {
                (Some(text), _, SlideFormat::Beamer) => host::download(&format!("{stem}.tex"), "text/x-tex", &text),
                (Some(text), _, SlideFormat::Html) => host::download(&format!("{stem}.html"), "text/html", &text),
                (None, Some(Stop::Failed(error)), _) => lab.send(Action::problem(error.message())),
                (None, ..) => {}
            }
        }),
    );
    let ask = |format| Callback::from(with!(wanted => move |_| wanted.set(Some(format))));
    html! {
        <Menu name="Slides" class="upward leftward">
            { item("Beamer frames", ask(SlideFormat::Beamer)) }
            { item("One HTML page", ask(SlideFormat::Html)) }
        </Menu>
    }
}
