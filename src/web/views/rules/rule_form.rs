//! A selected rule, with a choice in the place of each of its parts.

use super::editor::Editor;
use crate::base::rich::Piece;
use crate::formats::sketch::cells::Cell;
use crate::formats::sketch::draft::Form;
use crate::formats::sketch::{Detail, Dialect, Head, Output, Transition};
use crate::web::lab::with;
use crate::web::parts::controls::select;
use crate::web::parts::field::Field;
use yew::prelude::*;

/// A longer output is only typed.
const MAX_CHOICES: usize = 7;

struct Parts<'a> {
    editor: &'a Editor,
    rule: &'a Transition,
}

impl Parts<'_> {
    /// `change` makes the rule anew for one of the `choices`, each of which comes with its title.
    fn choice<T: 'static>(
        &self,
        name: &str,
        choices: Vec<(String, T)>,
        current: &str,
        change: impl Fn(&mut Transition, &T) + 'static,
    ) -> Html {
        let titles: Vec<String> = choices.iter().map(|(title, _)| title.clone()).collect();
        let old = self.rule.clone();
        let on_choose = self.editor.on(move |editor, chosen: String| {
            let mut new = old.clone();
            choices
                .iter()
                .filter(|(title, _)| *title == chosen)
                .take(1)
                .for_each(|(_, choice)| change(&mut new, choice));
            editor.replace(vec![old.clone()], Ok(vec![new]));
        });
        select(name, titles.iter().map(String::as_str), current, on_choose)
    }

    fn state(&self, name: &str, current: &Piece, change: impl Fn(&mut Transition, &Piece) + 'static) -> Html {
        let states = self.editor.sketch.states_of(current.role).map(|state| (state.text.clone(), state.clone()));
        self.choice(name, states.collect(), &current.text, change)
    }

    fn child(&self, position: usize) -> Html {
        self.state(&format!("Child {}", position + 1), &self.rule.children[position], move |rule, state| {
            rule.children[position] = state.clone()
        })
    }

    fn target(&self) -> Html {
        self.rule.to.iter().map(|to| self.state("Target", to, |rule, state| rule.to = Some(state.clone()))).collect()
    }

    /// Among the symbols that take the same children.
    fn symbol(&self, name: &str, form: &Form) -> Html {
        let forms = self.editor.sketch.forms().into_iter().filter(|other| other.children == form.children);
        let named =
            |other: Form| if let Head::Symbol(name) = &other.head { Some((name.clone(), other.head)) } else { None };
        self.choice("Symbol", forms.filter_map(named).collect(), name, |rule, head| rule.head = head.clone())
    }

    /// The rule's entry in its grid.
    fn typed(&self, name: &'static str, form: &Form, cell: Cell) -> Html {
        let rule = self.rule;
        let value = self.editor.sketch.cell_text(std::slice::from_ref(rule));
        let on_commit = self.editor.on(with!(form, rule => move |editor, typed: String| {
            editor.replace(vec![rule.clone()], editor.sketch.read_cell(&form, &cell, &typed));
        }));
        html! { <Field {name} class="mono entry" {value} {on_commit} /> }
    }

    fn left_side(&self, form: &Form) -> Html {
        let between = if self.rule.head == Head::Append { "+" } else { "," };
        let child = |position: usize| html! { <>if position > 0 { { between } }{ self.child(position) }</> };
        let children: Html = match self.rule.detail {
            Detail::Signs(_) => self.typed("Pattern", form, Cell::Target(self.rule.to.clone())),
            _ => (0..self.rule.children.len()).map(child).collect(),
        };
        match &self.rule.head {
            Head::Symbol(name) if form.children == Some(Vec::new()) => self.symbol(name, form),
            Head::Symbol(name) => html! { <>{ self.symbol(name, form) }{ "(" }{ children }{ ")" }</> },
            Head::Roots => html! { <>{ "roots" }{ children }</> },
            _ => children,
        }
    }

    /// The nodes of what a transducer's rule writes, in preorder.
    fn output(&self, nodes: &[Output]) -> Html {
        let sketch = &self.editor.sketch;
        let written = sketch
            .rules
            .iter()
            .filter_map(|rule| if let Detail::Output(nodes) = &rule.detail { Some(nodes) } else { None });
        let written = written.flatten().filter(|node| matches!(node, Output::Symbol(..))).cloned();
        let read = sketch.symbols.iter().map(|symbol| Output::Symbol(symbol.name.clone(), symbol.arity.unwrap_or(0)));
        let mut choices: Vec<(String, Output)> = Vec::new();
        for node in (0..self.rule.children.len()).map(Output::Child).chain(read).chain(written) {
            if choices.iter().all(|(_, known)| *known != node) {
                choices.push((node.title(), node));
            }
        }
        // A rule's output has a leaf, so there is one to choose.
        let leaf = choices.iter().map(|(_, node)| node).find(|node| node.arity() == 0).unwrap_or(&nodes[0]);
        let choice = |(at, node): (usize, &Output)| {
            let nodes = nodes.to_vec();
            let change = with!(leaf => move |rule: &mut Transition, new: &Output| {
                rule.detail = Detail::Output(Output::replaced(&nodes, at, new.clone(), &leaf));
            });
            self.choice(&format!("Output node {}", at + 1), choices.clone(), &node.title(), change)
        };
        nodes.iter().enumerate().map(choice).collect()
    }
}

pub fn rule_form(editor: &Editor, rule: &Transition) -> Html {
    let Some(form) = editor.sketch.forms().into_iter().find(|form| form.fits(rule)) else { return Html::default() };
    let parts = Parts { editor, rule };
    let sign = match rule.head {
        Head::Gives => "gives",
        Head::Roots => "",
        _ => "→",
    };
    let mut sides = [parts.left_side(&form), parts.target()];
    if editor.sketch.dialect == Dialect::TopDown {
        sides.reverse();
    }
    let [left, right] = sides;
    html! {
        <>
            <div class="row rule-form">{ left }<span>{ sign }</span>{ right }</div>
            if let Detail::Output(nodes) = &rule.detail {
                <div class="row rule-form">
                    <span class="field-name">{ "writes" }</span>
                    if nodes.len() <= MAX_CHOICES {
                        { parts.output(nodes) }
                    } else {
                        { parts.typed("Right side", &form, Cell::Children(rule.children.clone())) }
                    }
                </div>
            }
        </>
    }
}
