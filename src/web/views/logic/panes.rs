//! A subformula on a forest, on its smallest trees, and as a BUDFA.

use super::Subject;
use crate::draw::Key;
use crate::models::forest::automaton_summary;
use crate::web::asking::{Reply, use_steady_job};
use crate::web::jobs::logic::formulas::{self, Compile, Finding};
use crate::web::jobs::logic::guided::Cell;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::button;
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::session::{Action, Tab};
use crate::web::views::drawing::{caption, sink_switch, use_scene};
use crate::web::views::forest::input_controls;
use crate::web::views::looks::{Shown, use_looks};
use crate::workbook::syntax::block;
use yew::prelude::*;

fn finding(lab: &Lab, job: &Reply<Finding>, on_click: Callback<Pointer>, tip: &str) -> Html {
    let Some(finding) = &job.answer else { return unanswered(lab, job) };
    html! {
        <>
            <div class="finding" role="status">
                <h2 class={finding.holds.map(|holds| if holds { "holds" } else { "problem" })}>{ &finding.headline }</h2>
                <p tabindex="0">{ &finding.sentence }</p>
            </div>
            if let Some(scene) = &finding.scene {
                <Canvas {scene} name={scene.title.clone()} {on_click}><span /><p class="tip">{ if finding.tip.is_empty() { tip } else { &finding.tip } }</p></Canvas>
            } else {
                { placeholder("", Html::default()) }
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct OnForestProps {
    pub subject: Subject,
    pub is_faulty: bool,
}

#[component]
pub(super) fn OnForest(props: &OnForestProps) -> Html {
    let lab = use_lab();
    let job =
        use_steady_job(&lab, Some(formulas::OnForest { subject: props.subject.clone(), forest: lab.view.input() }));
    html! {
        <>
            <div class="toolbar">{ input_controls(&lab) }</div>
            if props.is_faulty { { placeholder("Mend the formula to see its verdict.", Html::default()) } }
            else { { finding(&lab, &job, Callback::noop(), "Choose a subformula to see where it holds.") } }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct OnTreeProps {
    pub subject: Subject,
    pub verdict: bool,
    pub on_cell: Callback<Cell>,
}

#[component]
pub(super) fn OnTree(props: &OnTreeProps) -> Html {
    let lab = use_lab();
    let job = use_steady_job(&lab, Some(formulas::OnTree { subject: props.subject.clone(), verdict: props.verdict }));
    let answer = job.answer.clone();
    let open = props.on_cell.filter_reform(move |pointer: Pointer| match pointer.hit? {
        Key::Node(node) | Key::Tag(node, _) => *answer.as_ref()?.cells.get(node as usize)?,
        _ => None,
    });
    let on_click = Callback::from(move |pointer| _ = open.emit(pointer));
    finding(&lab, &job, on_click, "")
}

#[derive(Properties, PartialEq)]
pub(super) struct SubjectProps {
    pub subject: Subject,
}

#[component]
pub(super) fn Automaton(SubjectProps { subject }: &SubjectProps) -> Html {
    let lab = use_lab();
    let job = use_steady_job(&lab, Some(Compile { subject: subject.clone(), hides_sink: lab.view.hides_sink }));
    let scene = use_scene(job.answer.as_ref(), &subject.name, Vec::new());
    let title = "The formula's automaton";
    let looks = use_looks(
        &lab,
        Shown { title, drawing: job.answer.as_ref(), scene: &scene, share: 0.64, faults: None, exports: None },
    );
    let Some(drawing) = &job.answer else { return unanswered(&lab, &job) };
    let (name, automaton) = (&subject.name, &drawing.automaton);
    let copy = lab.on(with!(name, drawing => move |_| {
        Action::add(&format!("{name}_copy"), with!(drawing => move |_, name| block::print(name, &drawing.automaton, &drawing.arrangement)))
    }));
    let has_marks =
        automaton.alphabet.names().any(|label| label.contains(':') && lab.document.known_labels.find(label).is_none());
    html! {
        <>
            <div class="toolbar">
                <span class="grow">{ format!("Its minimal {}", automaton_summary(automaton.model, &automaton.names)) }</span>
                { sink_switch(&lab, drawing) }
                { looks.switch.unwrap_or_default() }
                if subject.part == 0 { { button("Run it", lab.showing(with!(name => move |view| (view.tab, view.object) = (Tab::Run, name.clone())))) } }
                if drawing.is_whole() { { button("Make an editable copy", copy) } }
            </div>
            if let Some(instead) = looks.instead { { instead } } else {
                <Canvas {scene} name={title} hints={drawing.hints.clone()}>
                    { caption("", drawing) }
                    if has_marks { <p class="tip">{ "The label a:x is an a that the free variable x marks." }</p> }
                </Canvas>
            }
        </>
    }
}
