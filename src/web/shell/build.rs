//! A form for any operation in the table, so that nobody needs the expression language.

use crate::base::scanner::{NAME_RULE, as_word, is_name, quote};
use crate::web::host;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{Select, button, checkbox, labelled, select};
use crate::web::parts::text::prose;
use crate::web::session::{Action, Dialog};
use crate::workbook::Document;
use crate::workbook::evaluation::operations::{self, GROUPS, Operation};
use crate::workbook::syntax::expression::Expression;
use crate::workbook::syntax::kind::{Count, Kind, Parameter};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct BuildProps {
    pub operation: Option<&'static Operation>,
}

/// One field of the form.
#[derive(Clone, PartialEq)]
struct Slot {
    parameter: Parameter,
    /// The label that this argument is for, if the parameter takes one for each.
    label: Option<String>,
    value: String,
}

/// What the workbook has to offer for an argument, as expressions.
fn offers(document: &Document, kind: Kind) -> Vec<String> {
    let named = |kind: Kind| document.names_of(kind).map(String::from);
    let algebras = || {
        named(Kind::Algebra)
            .chain(named(Kind::Language).flat_map(|name| [format!("syntactic({name})"), format!("transition({name})")]))
    };
    match kind {
        Kind::Mixed(Kind::Algebra) => algebras().chain(named(Kind::Monoid)).collect(),
        Kind::Language | Kind::Forest | Kind::Program | Kind::Formula | Kind::Hedge | Kind::Transducer => {
            named(kind).collect()
        }
        Kind::Algebra => algebras().collect(),
        Kind::Monoid => named(kind)
            .chain(algebras().flat_map(|algebra| [format!("vertical({algebra})"), format!("horizontal({algebra})")]))
            .collect(),
        Kind::Mixed(Kind::Program) => {
            [Kind::Program, Kind::Guided, Kind::Language].into_iter().flat_map(named).collect()
        }
        Kind::Mixed(&usual) => named(usual)
            .chain(
                [Kind::Language, Kind::Forest, Kind::Monoid, Kind::Guided]
                    .into_iter()
                    .filter(|&other| other != usual)
                    .flat_map(named),
            )
            .collect(),
        Kind::Words => named(Kind::Language).collect(),
        Kind::Answer => named(Kind::Verdict).collect(),
        Kind::Label => document.known_labels.names().map(String::from).collect(),
        Kind::Choice(choices) => choices.iter().map(|choice| choice.to_string()).collect(),
        _ => Vec::new(),
    }
}

/// If a guided automaton is shown, or there is no other, an operation that takes those starts with them.
fn guided_slots(lab: &Lab, operation: &Operation) -> Option<Vec<Slot>> {
    let document = &lab.document;
    let shown = Some(lab.view.object.as_str()).filter(|&name| document.exact_kind(name) == Some(Kind::Guided));
    let first = shown.or(document.names_of(Kind::Guided).next().filter(|_| lab.view.automaton.is_empty()));
    let first = first.filter(|_| operation.takes_guided())?;
    let mut names =
        [first].into_iter().chain(document.names_of(Kind::Guided).filter(|&name| name != first)).chain([first]);
    let slot = |&parameter: &Parameter| {
        let is_operand =
            matches!(parameter.kind, Kind::Language | Kind::Mixed(_)) && parameter.count != Count::Optional;
        let count = if let Count::Several(least) = parameter.count { least } else { 1 };
        let mut value = || if is_operand { names.next().unwrap_or_default().into() } else { String::new() };
        (0..count).map(|_| Slot { parameter, label: None, value: value() }).collect::<Vec<_>>()
    };
    Some(operation.parameters.iter().flat_map(slot).collect())
}

fn slots(lab: &Lab, operation: &Operation) -> Vec<Slot> {
    if let Some(slots) = guided_slots(lab, operation) {
        return slots;
    }
    let known = || lab.document.names_of(Kind::Language);
    let shown =
        [lab.view.automaton.as_str(), &lab.view.other].into_iter().filter(|&name| known().any(|own| own == name));
    let is_ranked = |name: &&str| lab.document.exact_kind(name) == Some(Kind::Ranked);
    let ranked = shown.clone().chain(known()).find(is_ranked).filter(|_| operation.is_for_ranked_trees());
    let mut languages = ranked.into_iter().chain(shown.cycle());
    let mut slots = Vec::new();
    for &parameter in operation.parameters {
        let labels: Vec<Option<String>> = match parameter.count {
            Count::ByLabel => offers(&lab.document, Kind::Label).into_iter().map(Some).collect(),
            Count::Several(least) => vec![None; if parameter.kind == Kind::Forest { 1 } else { least }],
            Count::One | Count::Optional => vec![None],
        };
        for label in labels {
            let value = match (parameter.kind, &label) {
                (Kind::Language, _) if label.is_some() || parameter.count == Count::Optional => String::new(),
                (_, Some(label)) => format!("{}(*)", as_word(label)),
                (Kind::Language, _) => languages.next().unwrap_or_default().into(),
                (Kind::Number, _) => if parameter.count == Count::Optional { "0" } else { "5" }.into(),
                (
                    Kind::Words
                    | Kind::Pairs
                    | Kind::Forests
                    | Kind::Numbers
                    | Kind::Table
                    | Kind::Identity
                    | Kind::Formula,
                    _,
                ) => String::new(),
                (Kind::Transducer, _) if lab.document.exact_kind(&lab.view.object) == Some(Kind::Transducer) => {
                    lab.view.object.clone()
                }
                (kind, _) => offers(&lab.document, kind).into_iter().next().unwrap_or_default(),
            };
            slots.push(Slot { parameter, label, value });
        }
    }
    slots
}

fn parts<'a>(text: &'a str, separators: &'a [char]) -> impl Iterator<Item = &'a str> {
    text.split(separators).map(str::trim).filter(|part| !part.is_empty())
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn numbers(text: &str) -> String {
    list(parts(text, &[',', ' ', '[', ']']).map(String::from))
}

/// `None` for an argument that is left at its default.
fn argument(document: &Document, Slot { parameter, label, value }: &Slot) -> Option<String> {
    let value = value.trim();
    let written = match parameter.kind {
        Kind::Pairs => list(parts(value, &[';']).map(|pair| list(parts(pair, &[',', ' ']).map(quote)))),
        Kind::Forests => list(parts(value, &[';']).map(quote)),
        _ if value.is_empty() => return None,
        Kind::Choice(choices) if parameter.count == Count::Optional && choices[0] == value => return None,
        Kind::Label | Kind::Choice(_) | Kind::Identity | Kind::Signature => quote(value),
        Kind::Numbers => numbers(value),
        Kind::Table if !value.starts_with('[') => list(value.split(';').map(numbers)),
        Kind::Forest | Kind::Words | Kind::Formula | Kind::Program | Kind::Mixed(_)
            if !offers(document, parameter.kind).iter().any(|name| name == value) =>
        {
            quote(value)
        }
        _ => value.into(),
    };
    Some(match label {
        Some(label) => format!("{} = {written}", as_word(label)),
        None if parameter.count == Count::Optional => format!("{} = {written}", parameter.name),
        None => written,
    })
}

#[component]
pub fn Build(props: &BuildProps) -> Html {
    let lab = use_lab();
    let operation = props.operation.unwrap_or(&GROUPS[0].1[0]);
    let choose = lab.on(|name: String| Action::Dialog(Some(Dialog::Build(operations::find(&name).ok()))));
    let group = |(title, operations): (&'static str, &[Operation])| {
        html! {
            <optgroup label={title}>{ for operations.iter().map(|each| html! { <option value={each.name}>{ each.name }</option> }) }</optgroup>
        }
    };
    html! {
        <>
            <label class="labelled" key="operation">
                <span>{ "Operation" }</span>
                <Select name="Operation" current={operation.name} on_choose={choose}>{ for GROUPS.map(group) }</Select>
            </label>
            <Form key={operation.name} operation={Some(operation)} />
        </>
    }
}

#[component]
fn Form(props: &BuildProps) -> Html {
    let lab = use_lab();
    let operation = props.operation.unwrap_or(&GROUPS[0].1[0]);
    let slots = use_state(|| slots(&lab, operation));
    let name = use_state(|| {
        lab.document.free_name(match operation.gives {
            Kind::Language | Kind::Ranked | Kind::Hedge | Kind::Mixed(_) => "L",
            Kind::Forest => "g",
            Kind::Algebra => "S",
            Kind::Monoid => "M",
            Kind::Formula => "F",
            Kind::Guided => "G",
            _ => "answer",
        })
    });
    let arguments: Vec<String> = slots.iter().filter_map(|slot| argument(&lab.document, slot)).collect();
    let expression = format!("{}({})", operation.name, arguments.join(", "));
    let complaint = match slots.iter().find(|slot| {
        matches!(slot.parameter.count, Count::One | Count::Several(1..)) && argument(&lab.document, slot).is_none()
    }) {
        Some(slot) => Some(format!("It needs its {}.", slot.parameter.name)),
        None if Expression::parse(&expression).is_err() => {
            Some(format!("{expression} cannot be read. Numbers take digits only."))
        }
        None if !is_name(&name) => Some(NAME_RULE.into()),
        None => lab.document.find(&name).map(|_| format!("The name {} is taken.", *name)),
    };
    let onsubmit = with!(lab, name, expression => move |event: SubmitEvent| {
        event.prevent_default();
        lab.send(Action::Dialog(None));
        lab.send(Action::add(&name, with!(expression => move |_, name| format!("let {name} = {expression}"))));
    });
    let fields = slots.iter().enumerate().map(|(index, slot)| {
        let set = Callback::from(with!(slots => move |value: String| {
            let mut changed = (*slots).clone();
            changed[index].value = value;
            slots.set(changed);
        }));
        field(&lab.document, operation, index, slot, set)
    });
    let one_more =
        operation.parameters.iter().find(|parameter| matches!(parameter.count, Count::Several(_))).map(|&parameter| {
            let slot = Slot {
                parameter,
                label: None,
                value: offers(&lab.document, parameter.kind).into_iter().nth(slots.len()).unwrap_or_default(),
            };
            let noun = if parameter.kind == Kind::Language { "language" } else { parameter.name };
            button(
                format!("One more {noun}"),
                Callback::from(with!(slots => move |_| slots.set([(*slots).clone(), vec![slot.clone()]].concat()))),
            )
        });
    html! {
        <form {onsubmit}>
            <p class="help">{ prose(operation.help) }</p>
            { for fields }
            <div class="row end">{ for one_more }</div>
            { labelled("Call it", html! {
                <input type="text" value={(*name).clone()} oninput={with!(name => move |event: InputEvent| name.set(host::value_of(&event)))} />
            }) }
            <div class="row preview">
                <code class="grow">{ complaint.clone().unwrap_or_else(|| format!("let {} = {expression}", *name)) }</code>
                <button type="submit" class="primary" disabled={complaint.is_some()}>{ "Add" }</button>
            </div>
        </form>
    }
}

fn field(document: &Document, operation: &Operation, index: usize, slot: &Slot, set: Callback<String>) -> Html {
    let name =
        slot.label.as_ref().map_or(slot.parameter.name.into(), |label| format!("{} for {label}", slot.parameter.name));
    let mut offers = offers(document, slot.parameter.kind);
    if slot.parameter.kind == Kind::Language && operation.takes_guided() {
        offers.extend(document.names_of(Kind::Guided).map(String::from));
    }
    let control = match slot.parameter.kind {
        Kind::Verdict => {
            return checkbox(name, !slot.value.is_empty(), set.reform(|is_on| if is_on { "true" } else { "" }.into()));
        }
        Kind::Language
        | Kind::Algebra
        | Kind::Monoid
        | Kind::Answer
        | Kind::Hedge
        | Kind::Transducer
        | Kind::Choice(_) => {
            let is_optional = slot.parameter.kind == Kind::Language && slot.parameter.count == Count::Optional;
            let unset = (slot.label.is_some() || is_optional).then_some("");
            select(&name, unset.into_iter().chain(offers.iter().map(String::as_str)), &slot.value, set)
        }
        kind => {
            let placeholder = match kind {
                Kind::Words => "a(b|c)*, or an automaton's name",
                Kind::Signature => "f:2 a:0",
                Kind::Pairs => "s0 s1; s2 s0",
                Kind::Forests => "0; a(b); a+a",
                Kind::Numbers => "2 1 3",
                Kind::Table => "1 2; 2 1",
                Kind::Identity => "vh = h+vh",
                Kind::Program | Kind::Mixed(Kind::Program) => "ws2s; var1 p; p < p.0; or a name",
                Kind::Label | Kind::Number | Kind::Formula => "",
                _ => "a(b)+a, or a name",
            };
            html! {
                <>
                    <input type="text" class="mono" list={format!("offers-{index}")} {placeholder} autocapitalize="off" spellcheck="false"
                        value={slot.value.clone()} oninput={set.reform(|event: InputEvent| host::value_of(&event))} />
                    <datalist id={format!("offers-{index}")}>{ for offers.into_iter().map(|value| html! { <option {value} /> }) }</datalist>
                </>
            }
        }
    };
    labelled(name, control)
}
