//! The two bars over a list of rules: the symbols, and what is selected or being made.

use super::editor::{Doing, Editor};
use super::rule_form::rule_form;
use crate::base::error::Result;
use crate::base::rich::{Piece, Role};
use crate::formats::sketch::draft::{Draft, Slot};
use crate::formats::sketch::{Dialect, Fact, Head, Symbol};
use crate::formats::timbuk;
use crate::web::lab::with;
use crate::web::parts::controls::{button, button_if, checkbox, primary, toggle};
use crate::web::parts::field::Field;
use crate::web::parts::menu::{Menu, item};
use crate::web::parts::text;
use crate::web::session::Action;
use crate::workbook::editing::edit::clean_name;
use crate::workbook::editing::revision::Revision;
use yew::prelude::*;

const COMMON_SYMBOLS: [(&str, &str); 4] = [
    ("Letters", "a/0 b/0 g/1 f/2"),
    ("Boolean expressions", "0/0 1/0 not/1 and/2 or/2"),
    ("Numbers and lists", "zero/0 s/1 nil/0 cons/2"),
    ("Arithmetic", "0/0 1/0 plus/2 times/2"),
];
/// A longer list of states or symbols scrolls.
const MAX_CHIPS_IN_SIGHT: usize = 12;
const SIGNS: [(&str, &str); 6] = [("*", "*"), ("+", "+"), ("?", "?"), ("|", " | "), ("(", " ("), (")", ")")];

/// `f/2 a`, where a symbol without an arity is a leaf; or labels.
fn read_symbols(dialect: Dialect, typed: &str) -> Result<Vec<Symbol>> {
    let mut depth = 0;
    let separates = move |sign: char| {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        depth <= 0 && matches!(sign, ',' | ' ')
    };
    let words = typed.split(separates).filter(|word| !word.is_empty());
    if !dialect.has_arities() {
        return words.map(|word| Ok(Symbol { name: clean_name(word)?, arity: None })).collect();
    }
    let with_arity = |word: &str| {
        format!("{word}{} ", if word.chars().skip(1).any(|sign| "/:(".contains(sign)) { "" } else { "/0" })
    };
    let signature =
        timbuk::read_signature(&words.map(with_arity).collect::<String>()).map_err(|error| error.without_span())?;
    Ok(signature.iter().map(|(name, arity)| Symbol { name: name.into(), arity: Some(arity) }).collect())
}

impl Editor {
    fn add_symbols(&self, typed: &str) {
        match read_symbols(self.sketch.dialect, typed) {
            Ok(new) => self.apply(Revision::adding(self.sketch.symbols.iter().cloned().chain(new).map(Fact::Symbol))),
            Err(error) => self.lab.send(Action::problem(error)),
        }
    }

    /// The sorts of state that it has, each with its name.
    fn roles(&self) -> &'static [(Role, &'static str)] {
        match self.sketch.dialect {
            Dialect::Stepwise => &[(Role::Horizontal, "horizontal state"), (Role::Vertical, "state")],
            _ => &[(Role::Vertical, "state")],
        }
    }

    pub fn symbol_bar(&self) -> Html {
        let begun = if let Doing::Drafting(draft) = self.doing() { Some(draft.form) } else { None };
        let symbols = self.sketch.symbols.len();
        let chips = self.sketch.forms().into_iter().map(|form| {
            toggle(
                html! { <span>{ text::rich(&form.title()) }</span> },
                begun.as_ref() == Some(&form),
                self.on(move |editor, _| editor.begin(form.clone())),
            )
        });
        let has_arities = self.sketch.dialect.has_arities();
        let common = COMMON_SYMBOLS.map(|(title, symbols)| {
            item(
                format!("{title}: {}", symbols.replace("/0", "")),
                self.on(move |editor, _| editor.add_symbols(symbols)),
            )
        });
        let add = self.on(|editor, typed: String| editor.add_symbols(&typed));
        html! {
            <div class="toolbar options">
                <div class="chips forms" role="group" aria-label="New rule">
                    <span class="field-name" aria-hidden="true">{ "New rule" }</span>
                    if symbols > MAX_CHIPS_IN_SIGHT { <span class="hint">{ format!("for one of {symbols} symbols:") }</span> }
                    <>{ for chips }</>
                </div>
                <div class="row">
                    <Field name="Add symbols" class="mono" placeholder={if has_arities { "add f/2" } else { "add…" }} on_commit={add} />
                    if has_arities { <Menu name="Common symbols" class="leftward">{ for common }</Menu> }
                </div>
            </div>
        }
    }

    fn state_chips(&self, &(role, noun): &(Role, &str)) -> Html {
        let chip = |state: &Piece| {
            button(text::piece(state), self.on(with!(state => move |editor, _| editor.choose(state.clone()))))
        };
        let mut states: Vec<&Piece> = self.sketch.states_of(role).collect();
        // A shorter name first puts q9 before q10.
        states.sort_by_cached_key(|state| (state.text.len(), state.text.clone()));
        let is_long = states.len() > MAX_CHIPS_IN_SIGHT;
        let new = button(format!("New {noun}"), self.on(move |editor, _| editor.add_state(role, None)));
        html! {
            <div class={classes!("chips", "states", format!("{}-chips", role.name()))} role="group" aria-label={format!("Choose a {noun}")}>
                if is_long { { new.clone() }<span class="hint">{ format!("or one of {}:", states.len()) }</span> }
                <>{ for states.into_iter().map(chip) }</>
                if !is_long { { new } }
            </div>
        }
    }

    fn symbol_controls(&self, draft: &Draft) -> Html {
        let Head::Symbol(name) = &draft.form.head else { return Html::default() };
        let arity = draft.form.children.as_ref().map(Vec::len).filter(|_| self.sketch.dialect.has_arities());
        let symbol = Symbol { name: name.clone(), arity };
        let rename = self.lab.on(with!(name => move |new: String| {
            Action::edit(with!(name => move |document, _| document.with_label_renamed(&name, &new)))
        }));
        let delete = self.on(move |editor, _| editor.apply(Revision::dropping(Fact::Symbol(symbol.clone()))));
        html! {
            <div class="row aside">
                <Field name="Rename the label everywhere" class="short mono" value={name.clone()} on_commit={rename} />
                { button("Delete symbol", delete) }
            </div>
        }
    }

    fn draft_controls(&self, draft: &Draft) -> Html {
        let Some((slot, role)) = draft.next() else { return Html::default() };
        let request = match slot {
            Slot::Target if self.sketch.dialect == Dialect::TopDown => "The node's state:".into(),
            Slot::Target => "The target:".into(),
            Slot::Child(_) if draft.has_open_pattern() => "The children:".into(),
            Slot::Child(position) => format!("Child {}:", position + 1),
        };
        let sign = |(title, sign): (&'static str, &'static str)| {
            button(title, self.on(move |editor, _| editor.change_draft(|draft| draft.add_sign(sign), Vec::new())))
        };
        let close = self.on(|editor, _| editor.change_draft(Draft::close_pattern, Vec::new()));
        html! {
            <>
                <p role="status"><span class="equation">{ text::rich(&draft.written()) }</span><span class="hint">{ request }</span></p>
                <>{ for self.roles().iter().filter(|(own, _)| *own == role).map(|sort| self.state_chips(sort)) }</>
                if draft.has_open_pattern() {
                    <div class="segmented" role="group" aria-label="Signs">{ for SIGNS.map(sign) }</div>
                    { primary("No more children", close) }
                }
                if draft.is_blank() && !draft.has_open_pattern() { { self.symbol_controls(draft) } }
            </>
        }
    }

    fn state_controls(&self, state: &Piece) -> Html {
        let rename = self.on(with!(state => move |editor, new: String| {
            editor.apply(Revision { renamed: Some((state.clone(), new.clone())), ..Revision::default() });
            if !editor.sketch.has_name(new.trim()) {
                editor.turn_to(Doing::State(Piece::new(state.role, new.trim())));
            }
        }));
        let title = match (self.sketch.dialect, state.role) {
            (Dialect::TopDown, _) => "Initial",
            (_, Role::Horizontal) => "Accepts the roots",
            _ => "Final",
        };
        html! {
            <>
                <span class="field-name" aria-hidden="true">{ "State" }</span>
                <Field name="State name" class="selected-name name" value={state.text.clone()} on_commit={rename} />
                { checkbox(title, self.sketch.finals.contains(state), self.on(with!(state => move |editor, _| editor.toggle_final(&state)))) }
            </>
        }
    }

    pub fn selection_bar(&self) -> Html {
        let doing = self.doing();
        let content = match &doing {
            Doing::Nothing => self.roles().iter().map(|sort| self.state_chips(sort)).collect(),
            Doing::State(state) => self.state_controls(state),
            Doing::Rule(rule) => rule_form(self, rule),
            Doing::Drafting(draft) => self.draft_controls(draft),
        };
        html! {
            <div class="toolbar options rule-bar" role="group" aria-label="Selection">
                { content }
                if matches!(doing, Doing::Nothing) {
                    <div class="row aside">
                        if self.picture.is_some() { { button_if(!self.sketch.places.is_empty(), "Tidy", self.on(|editor, _| editor.tidy())) } }
                        { button("Clear all", self.on(|editor, _| editor.clear())) }
                    </div>
                }
                if matches!(doing, Doing::State(_) | Doing::Rule(_)) {
                    <div class="row aside">
                        { button("Delete", self.on(|editor, _| editor.delete())) }
                        { button("Done", self.on(|editor, _| editor.turn_to(Doing::Nothing))) }
                    </div>
                }
            </div>
        }
    }
}
