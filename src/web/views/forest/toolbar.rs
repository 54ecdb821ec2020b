//! The forest editor's buttons.

use super::editor::Editor;
use crate::base::rich::{Piece, Role, rich};
use crate::forest::Forest;
use crate::forest::edit::{BLANK, Slot};
use crate::web::parts::controls::{button, button_if, toggle};
use crate::web::parts::field::Field;
use crate::web::parts::text;
use crate::workbook::editing::edit::clean_name;
use yew::prelude::*;

/// Any other label is typed.
const MAX_OFFERED: usize = 16;

impl Editor {
    /// Each with its arity, if the forest is drawn for a ranked model.
    fn labels(&self) -> Vec<(String, Option<usize>)> {
        if let Some(arities) = self.arities.as_ref() {
            return arities.signature.iter().map(|(symbol, arity)| (symbol.into(), Some(arity))).collect();
        }
        let mut labels = self.forest.alphabet().without(|label| label == BLANK);
        let usual = ["a", "b"].into_iter().filter(|_| self.forest.alphabet().is_empty());
        usual.chain([self.brush().as_str()]).for_each(|label| _ = labels.add(label));
        labels.names().map(|label| (label.into(), None)).collect()
    }

    pub fn toolbar(&self) -> Html {
        let current = self.current();
        let brush = self.brush();
        let shown = current.map_or(brush.as_str(), |node| self.forest.name(node));
        let chips = self.labels().into_iter().take(MAX_OFFERED).map(|(label, arity)| {
            let suffix = arity.filter(|&arity| arity > 0).map_or(String::new(), |arity| format!("/{arity}"));
            let title = html! { <span>{ text::rich(&rich!(Piece::new(Role::Label, &label), suffix)) }</span> };
            toggle(title, label == shown, self.on(move |editor, _| editor.relabel(label.clone(), arity)))
        });
        let relabel = self
            .on(|editor, typed: String| clean_name(&typed).into_iter().for_each(|label| editor.relabel(label, None)));
        let add_hole = self.on(|editor, _| {
            editor.insert(editor.current().map_or(Slot::LastRoot, Slot::LastChild), &Forest::hole_alone())
        });
        let duplicate = self.on(|editor, _| {
            editor
                .forest
                .extract(&editor.selected())
                .into_iter()
                .for_each(|trees| editor.insert(editor.current().map_or(Slot::LastRoot, Slot::After), &trees))
        });
        html! {
            <div class="toolbar">
                { button("Add root", self.on(|editor, _| editor.add(None))) }
                { button_if(current.is_some(), "Add child", self.on(|editor, _| editor.add(editor.current().map(Slot::LastChild)))) }
                { button_if(current.is_some(), "Add sibling", self.on(|editor, _| editor.add(editor.current().map(Slot::After)))) }
                <div class="chips" role="group" aria-label="Label">
                    <span class="hint">{ "Label" }</span>{ for chips }
                    <Field name="Other label" class="short mono" placeholder="other" on_commit={relabel} />
                </div>
                <span class="grow" />
                { button_if(self.forest.hole().is_none(), "Add hole", add_hole) }
                { button_if(current.is_some(), "Duplicate", duplicate) }
                { button_if(current.is_some(), "Delete", self.on(|editor, _| editor.delete())) }
                { button_if(!self.forest.is_empty(), "Clear all", self.on(|editor, _| editor.commit(Ok((Forest::default(), Vec::new()))))) }
            </div>
        }
    }
}
